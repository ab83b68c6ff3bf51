package show

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/recording"
)

// Each pattern's group is what is replaced.
var (
	unixNano = regexp.MustCompile(`UnixNano": ?"([1-9]\d{18})`)
	isoTime  = regexp.MustCompile(`(20\d\d-\d\d-\d\dT[\d:.]+Z)`)
	spanID   = regexp.MustCompile(`"spanId": ?"([0-9a-f]+)`)
	// runID is the same on the spans of one run.
	runID = regexp.MustCompile(`"(?:traceId|parentSpanId)": ?"([0-9a-f]+)`)
	uuid  = regexp.MustCompile(`\b([0-9a-f]{8})(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}`)
	// callID is a provider's, by which the ledger would know the call again.
	callID = regexp.MustCompile(`\b(?:chatcmpl-|resp_|msg_|req_|call_|toolu_)(\w*\d\w*)`)
)

// renewed gives a recording that ends at a time, with ids that no play with another salt has.
func renewed(r recording.Recording, salt string, end time.Time, inSameRun bool) recording.Recording {
	var last int64
	for _, match := range unixNano.FindAllSubmatch(slices.Concat(r.Traces, r.Logs), -1) {
		at, _ := strconv.ParseInt(string(match[1]), 10, 64)
		last = max(last, at)
	}
	shift := end.Sub(time.Unix(0, last))
	freshID := func(id string) string {
		sum := sha256.Sum256([]byte(salt + id))
		return hex.EncodeToString(sum[:])[:min(max(len(id), 8), 32)]
	}
	ids := []*regexp.Regexp{spanID, callID, runID, uuid}
	if inSameRun {
		ids = ids[:2]
	}
	for _, text := range []*[]byte{&r.Traces, &r.Logs} {
		for _, pattern := range ids {
			*text = replace(*text, pattern, freshID)
		}
		*text = replace(*text, unixNano, func(digits string) string {
			at, _ := strconv.ParseInt(digits, 10, 64)
			return strconv.FormatInt(at+int64(shift), 10)
		})
		*text = replace(*text, isoTime, func(stamp string) string {
			at, _ := time.Parse(time.RFC3339, stamp)
			return at.Add(shift).Format("2006-01-02T15:04:05.000Z")
		})
	}
	return r
}

func replace(text []byte, pattern *regexp.Regexp, with func(string) string) []byte {
	var out bytes.Buffer
	done := 0
	for _, match := range pattern.FindAllSubmatchIndex(text, -1) {
		out.Write(text[done:match[2]])
		out.WriteString(with(string(text[match[2]:match[3]])))
		done = match[3]
	}
	out.Write(text[done:])
	return out.Bytes()
}
