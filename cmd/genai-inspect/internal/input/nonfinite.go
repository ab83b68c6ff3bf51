package input

import (
	"bytes"
	"encoding/json"
	"regexp"
)

// These JSON numbers stand for the two that Python adds. One overflows, and no program prints the other.
const (
	infinity   = "1e999"
	notANumber = "0e999"
)

// stringOrNonFinite takes in whole strings, so that nothing matches within one.
var stringOrNonFinite = regexp.MustCompile(`"(?:\\.|[^"\\])*"|NaN|Infinity`)

// fromPythonJSON mends text whose only fault is a NaN or an Infinity.
func fromPythonJSON(text []byte) (mended []byte, valid bool) {
	if !bytes.Contains(text, []byte("NaN")) && !bytes.Contains(text, []byte("Infinity")) {
		return nil, false
	}
	mended = stringOrNonFinite.ReplaceAllFunc(text, func(token []byte) []byte {
		switch string(token) {
		case "NaN":
			return []byte(notANumber)
		case "Infinity":
			return []byte(infinity)
		}
		return token
	})
	return mended, json.Valid(mended)
}
