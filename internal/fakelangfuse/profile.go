package fakelangfuse

import (
	"fmt"
	"slices"
)

// WriteMode is how far a server has moved to v4's storage.
type WriteMode string

// The write modes. Only WriteEventsOnly refuses observations by batch.
const (
	WriteLegacy     WriteMode = "legacy"
	WriteDual       WriteMode = "dual"
	WriteEventsOnly WriteMode = "events_only"
)

// Profile is a server's release and what stands in front of it.
type Profile struct {
	Version   string
	WriteMode WriteMode
	// HideHealth answers the health route with a login page, as a proxy may.
	HideHealth bool
	// ProxyLimit refuses larger bodies, measured uncompressed, on both routes.
	ProxyLimit int
}

// Releases with their default settings.
var (
	V2      = Profile{Version: "2.95.11", WriteMode: WriteLegacy}
	V3Early = Profile{Version: "3.40.0", WriteMode: WriteLegacy}
	V3      = Profile{Version: "3.225.4", WriteMode: WriteLegacy}
	V4Dual  = Profile{Version: "4.16.0", WriteMode: WriteDual}
	V4      = Profile{Version: "4.16.0", WriteMode: WriteEventsOnly}
)

// since reports whether the server is that release or a later one.
func (p Profile) since(release ...int) bool {
	own := make([]int, 3)
	_, _ = fmt.Sscanf(p.Version, "%d.%d.%d", &own[0], &own[1], &own[2])
	return slices.Compare(own, release) >= 0
}
