// Package digest stands in for content with a keyed hash, so that equal values
// can be joined by those who cannot read or guess them.
package digest

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"hash"
	"strconv"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	prefix = semconv.DigestPrefix
	// 128 bits are enough against collisions, and keep a digest short.
	sumBytes = 16
)

// Hasher is not safe for concurrent use.
type Hasher struct {
	mac    hash.Hash
	buffer [1024]byte
}

// New returns a Hasher with a key.
func New(key string) *Hasher { return &Hasher{mac: hmac.New(sha256.New, []byte(key))} }

// Of gives "hmac-sha256:<32 hex digits>:<bytes in text>". A digest is its own digest.
func (h *Hasher) Of(text string) string {
	if Is(text) {
		return text
	}
	h.mac.Reset()
	for rest := text; rest != ""; {
		n := copy(h.buffer[:], rest)
		h.mac.Write(h.buffer[:n])
		rest = rest[n:]
	}
	sum := h.mac.Sum(h.buffer[:0])
	out := append(h.buffer[len(sum):len(sum)], prefix...)
	out = append(hex.AppendEncode(out, sum[:sumBytes]), ':')
	return string(strconv.AppendInt(out, int64(len(text)), 10))
}

// Sum returns the hex digits of a digest.
func Sum(digest string) string { return digest[len(prefix):][:2*sumBytes] }

// Is reports whether text has the exact shape of a digest.
func Is(text string) bool {
	rest, ok := strings.CutPrefix(text, prefix)
	if !ok {
		return false
	}
	sum, size, _ := strings.Cut(rest, ":")
	return len(sum) == 2*sumBytes && strings.Trim(sum, "0123456789abcdef") == "" &&
		size != "" && len(size) <= 10 && strings.Trim(size, "0123456789") == ""
}
