package input

import (
	"encoding/base64"
	"encoding/hex"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/tidwall/gjson"
	"go.opentelemetry.io/collector/pdata/pcommon"
)

const (
	traceIDBytes = len(pcommon.TraceID{})
	spanIDBytes  = len(pcommon.SpanID{})
)

var errID = errors.New("a trace or span id is not hex, or is too long")

// idMember cannot match within a string, where quotes are escaped, and OTLP
// never has an attribute's key as the name of a member.
var idMember = regexp.MustCompile(`("(?:(trace)|span|parent_?[sS]pan)(?:Id|_id)"\s*:\s*)("[^"]*")`)

// withHexIDs respells the ids in OTLP JSON. An id that decode does not take
// stays as it is, and so does the line of everything.
func withHexIDs(request []byte, decode func(id []byte, text string) bool) []byte {
	return idMember.ReplaceAllFunc(request, func(member []byte) []byte {
		parts := idMember.FindSubmatch(member)
		name, isTrace, value := parts[1], parts[2] != nil, parts[3]
		id := make([]byte, spanIDBytes)
		if isTrace {
			id = make([]byte, traceIDBytes)
		}
		if !decode(id, gjson.ParseBytes(value).Str) {
			return member
		}
		return slices.Concat(name, []byte(`"`+hex.EncodeToString(id)+`"`))
	})
}

// fromBase64 reads an id as protobuf's own JSON has it. Its padding sets it apart from hex.
func fromBase64(id []byte, text string) bool {
	decoded, err := base64.StdEncoding.DecodeString(text)
	return err == nil && len(decoded) == len(id) && copy(id, decoded) > 0
}

// fromHex allows for dropped leading zeros, and so for 64-bit trace ids and for no id at all.
func fromHex(id []byte, text string) bool {
	missing := hex.EncodedLen(len(id)) - len(text)
	if missing < 0 {
		return false
	}
	_, err := hex.Decode(id, []byte(strings.Repeat("0", missing)+text))
	return err == nil
}
