// Package fingerprint makes the short keyed digest of a tool call's arguments. Equal
// arguments get equal digests, however a library spells and wraps them.
package fingerprint

import (
	"cmp"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"hash"
	"regexp"
	"slices"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// sumBytes is enough to tell apart the calls of one run.
const sumBytes = 8

// Maker is not safe for concurrent use.
type Maker struct {
	mac    hash.Hash
	buffer []byte
}

// New gives a Maker whose digests say nothing of the hash mode's under the same key.
func New(key string) *Maker { return &Maker{mac: hmac.New(sha256.New, []byte("fingerprint:"+key))} }

// Of takes the tool's name too, so that one value cannot be followed from tool to tool.
func (m *Maker) Of(tool string, arguments *jsontree.Node) string {
	m.buffer = appendNode(appendText(m.buffer[:0], tool), arguments)
	m.mac.Reset()
	m.mac.Write(m.buffer)
	return hex.EncodeToString(m.mac.Sum(m.buffer[:0])[:sumBytes])
}

func appendText(out []byte, text string) []byte {
	return append(binary.AppendUvarint(out, uint64(len(text))), text...)
}

// appendNode sorts an object's members, since a model does not keep to one order.
func appendNode(out []byte, n *jsontree.Node) []byte {
	n = unwrapped(n)
	items := make([]*jsontree.Node, 0, len(n.Items))
	for i := range n.Items {
		if item := &n.Items[i]; !slices.Contains(perCallKeys, item.Key) {
			items = append(items, item)
		}
	}
	slices.SortStableFunc(items, func(a, b *jsontree.Node) int { return cmp.Compare(a.Key, b.Key) })
	out = binary.AppendUvarint(appendText(append(out, byte(n.Kind)), n.Text), uint64(len(items)))
	for _, item := range items {
		out = appendNode(appendText(out, item.Key), item)
	}
	return out
}

// perCallKeys are what frameworks add to the arguments, with a new value for each call.
var perCallKeys = []string{"_meta", "tool_call_id", "tool_context", "run_manager"}

// unwrapped leaves out an envelope, which has the call's id or the graph's step.
func unwrapped(n *jsontree.Node) *jsontree.Node {
	if input := n.Get("input_str"); input != nil && n.Get("metadata") != nil { // LangChain's callback
		return input
	}
	if args := n.Get("args"); args != nil && (n.Get("type").String() == "tool_call" || n.Get("callId") != nil) {
		return args
	}
	return n
}

// placeholder matches [REDACTED], __REDACTED__, redacted-by-litellm, [Scrubbed due to 'secret'], <not serializable> and ***.
var placeholder = regexp.MustCompile(`(?i)^(\*{3,}|redacted(-[a-z-]+)?|[\[<_].*(redacted|masked|scrubbed|filtered|elided|omitted|hidden|serializable).*[\]>_])$`)

const maxPlaceholderBytes = 64

// IsPlaceholder is true of what a library writes where it withholds the arguments, or each one of
// them. Every call has the same, so a fingerprint of it would make a loop of any work.
func IsPlaceholder(arguments *jsontree.Node) bool {
	for i := range arguments.Items {
		if !IsPlaceholder(&arguments.Items[i]) {
			return false
		}
	}
	return len(arguments.Items) > 0 || len(arguments.Text) <= maxPlaceholderBytes && placeholder.MatchString(arguments.Text)
}
