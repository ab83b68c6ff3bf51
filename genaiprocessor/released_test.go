package genaiprocessor

import "encoding"

// SemconvMode is an alias of an internal type, whose methods `make check-api` does not see.
var (
	_ interface{ Validate() error } = SemconvMode("")
	_ encoding.TextUnmarshaler      = (*SemconvMode)(nil)
)
