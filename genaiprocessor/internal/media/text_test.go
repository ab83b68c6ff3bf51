package media

import (
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const pngMagic = "\x89PNG\r\n\x1a\n"

// file returns size bytes that start with magic and go on at random.
func file(magic string, size int) []byte {
	b := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{}).Read(b)
	copy(b, magic)
	return b
}

func encoded(magic string, size int) string {
	return base64.StdEncoding.EncodeToString(file(magic, size))
}

func quoted(s string) string {
	b, _ := json.Marshal(s)
	return string(b)
}

func wrapped(s string, width int, lineBreak string) string {
	var lines []string
	for ; len(s) > width; s = s[width:] {
		lines = append(lines, s[:width])
	}
	return strings.Join(append(lines, s), lineBreak)
}

func repr(b []byte) string {
	out := "b'"
	for _, c := range b {
		switch {
		case c == '\\' || c == '\'':
			out += `\` + string(c)
		case c == '\n':
			out += `\n`
		case c < ' ' || c > '~':
			out += fmt.Sprintf(`\x%02x`, c)
		default:
			out += string(c)
		}
	}
	return out + "'"
}

func byteList(b []byte) string { return strings.ReplaceAll(fmt.Sprintf("%d", b), " ", ",") }

func uint8Array(b []byte) string {
	members := make([]string, len(b))
	for i, c := range b {
		members[i] = fmt.Sprintf(`"%d":%d`, i, c)
	}
	return "{" + strings.Join(members, ",") + "}"
}

type textCase struct{ name, in, want string }

func strippedTexts() []textCase {
	const mark = "[inline image/png, 700 bytes]"
	raw, png := file(pngMagic, 700), encoded(pngMagic, 700)
	uri := "data:image/png;base64," + png
	return []textCase{
		{"data URI", uri, mark},
		{"in Markdown", "see ![a](" + uri + ") and ![b](" + uri + ").", "see ![a](" + mark + ") and ![b](" + mark + ")."},
		{"tiny", "data:audio/wav;base64,AAAA", "[inline audio/wav, 3 bytes]"},
		{"upper case and parameters", "DATA:Image/PNG; name=a.png;BASE64," + png, mark},
		{"no type", "data:;base64," + png, mark},
		{"vague type", "data:application/octet-stream;base64," + png, mark},
		{"cut short", `{"url":"` + uri[:22+41], `{"url":"[inline image/png, 30 bytes]`},
		{"escaped slashes", strings.ReplaceAll(uri, "/", `\/`), mark},
		{"escaped signs", strings.NewReplacer("+", `\u002B`, "=", `\u003d`).Replace(uri), mark},
		{"percent-encoded", "data:image/png;base64," + url.QueryEscape(png), mark},
		{"in a URL", "https://example.com/?src=" + uri, "https://example.com/?src=" + mark},
		{"SVG markup", `a data:image/svg+xml;utf8,<svg x="1"><g/></svg> b`, "a [inline image/svg+xml, 21 bytes] b"},
		{"SVG percent-encoded", `url(data:image/svg+xml,%3Csvg x='1'%3E%3C/svg%3E)`, "url([inline image/svg+xml, 17 bytes])"},
		{"not base64", "data:image/gif,GIF89a%01%00 b", "[inline image/gif, 8 bytes] b"},
		{"bare", "here: " + png + " done", "here: " + mark + " done"},
		{"bare on its own line", "here\n" + png + "\ndone", "here\n" + mark + "\ndone"},
		{"bare after a non-ASCII escape", `\u00e9` + png, `\u00e9` + mark},
		{"bare and small", encoded("GIF89a", 35), "[inline image/gif, 35 bytes]"},
		{"bare JPEG with escaped slashes", strings.ReplaceAll(encoded("\xff\xd8\xff\xe0", 90), "/", `\/`), "[inline image/jpeg, 90 bytes]"},
		{"bare in the URL alphabet", base64.RawURLEncoding.EncodeToString(file("\xff\xd8\xff\xe0", 91)), "[inline image/jpeg, 91 bytes]"},
		{"bare of unknown type", encoded("", 3000), "[inline application/octet-stream, 3000 bytes]"},
		{"wrapped", wrapped(png, 76, "\r\n") + "\nWhat is it?", mark + "\nWhat is it?"},
		{"wrapped to the last column", wrapped(encoded(pngMagic, 96), 64, "\n") + "\nWhat is it?", "[inline image/png, 96 bytes]\nWhat is it?"},
		{"hexadecimal", hex.EncodeToString(raw), mark},
		{"bytes repr", "Image(data=" + repr(raw) + ", n=1)", "Image(data=" + mark + ", n=1)"},
		{"bytes repr cut short", repr(raw[:8])[:len(repr(raw[:8]))-1], "[inline image/png, 8 bytes]"},
		{"bytes repr of unknown type", repr(file("\x00\x01", 300)), "[inline application/octet-stream, 300 bytes]"},
		{"byte list", `{"data":` + byteList(raw) + `}`, `{"data":"` + mark + `"}`},
		{"byte list of unknown type", `{"data":` + byteList(file("", 9000)) + `}`, `{"data":"[inline application/octet-stream, 9000 bytes]"}`},
		{"lone byte list cut short", `[137,80,78,71,13`, `"[inline image/png, 5 bytes]"`},
		{"byte list cut short", `{"data": [137, 80, 78, 71, 13,`, `{"data": "[inline image/png, 5 bytes]"`},
		{"Uint8Array", `{"image":` + uint8Array(raw) + `}`, `{"image":"` + mark + `"}`},
	}
}

func keptTexts() map[string]string {
	urlSafe := func(size int) string { return base64.RawURLEncoding.EncodeToString(file("", size)) }
	return map[string]string{
		"empty":            "",
		"prose":            "The data: 3 rows, metadata:none, and a Donaudampfschifffahrtsgesellschaftskapitän.",
		"event stream":     "data: {\"a\":1}\n\ndata:[DONE]\ndata:1,2",
		"source code":      `url = f"data:image/png;base64,{image}"`,
		"hashes":           hex.EncodeToString(file("", 64)) + " sha512-" + encoded("", 64),
		"list of hashes":   strings.Repeat(hex.EncodeToString(file("", 32))+"\n", 50),
		"ids":              "resp_" + urlSafe(300) + " 123e4567-e89b-12d3-a456-426614174000",
		"JWT":              "Bearer eyJhbGciOiJSUzI1NiJ9.eyJ" + urlSafe(2000) + "." + urlSafe(1024),
		"signed URL":       "https://example.com/a.png?token=" + urlSafe(2000),
		"escaped URL":      `https:\/\/cdn\/` + urlSafe(2000),
		"long word":        strings.Repeat("Abc", 1000),
		"gene":             strings.Repeat("GATTACA", 1000),
		"ruler":            strings.Repeat("-", 3000),
		"number":           "474946383961" + strings.Repeat("7", 2000),
		"backslashes":      strings.Repeat(`\`, 3000),
		"bytes of text":    repr([]byte(strings.Repeat("café ", 100))),
		"bytes of a hash":  repr(file("", 64)),
		"token ids":        `{"tokens":[137,80,78,71,9000],"bytes":[72,105]}`,
		"quantised vector": byteList(file("", 4096)),
		"talk about files": "%PDF-1.7 is how the file starts",
		"open escape":      `"\u00data:image/png;base64,AAAA"`,
	}
}

func TestStripText(t *testing.T) {
	for _, tt := range strippedTexts() {
		t.Run(tt.name, func(t *testing.T) {
			assert.Equal(t, tt.want, StripText(tt.in))
			assert.Equal(t, tt.want, StripText(tt.want), "second pass")
		})
	}
}

func TestStripTextInsideJSONStrings(t *testing.T) {
	for _, tt := range strippedTexts() {
		if strings.Contains(tt.name, "cut short") || tt.name == "SVG markup" {
			continue // Their sizes count the escapes, or they end with the text.
		}
		t.Run(tt.name, func(t *testing.T) {
			assert.Equal(t, quoted(tt.want), StripText(quoted(tt.in)))
			assert.Equal(t, quoted(quoted(tt.want)), StripText(quoted(quoted(tt.in))))
		})
	}
}

func TestStripTextKeeps(t *testing.T) {
	for name, text := range keptTexts() {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, text, StripText(text))
			assert.Zero(t, testing.AllocsPerRun(1, func() { StripText(text) }))
		})
	}
}

func TestStripTextSniffsEverySignature(t *testing.T) {
	for _, s := range signatures {
		want := "[inline " + s.mimeType + ", 60 bytes]"
		assert.Equal(t, want, StripText(encoded(s.magic, 60)))
		assert.Equal(t, want, StripText(string(file(s.magic, 60))), "raw")
	}
}

// https://github.com/genkit-ai/genkit/issues/5725
func TestLargeImageBesideText(t *testing.T) {
	const message = `[{"role":"user","content":[{"text":"what is this"},{"media":{"url":"%s"}}]}]`
	in := fmt.Sprintf(message, "data:image/png;base64,"+encoded(pngMagic, 6<<20))
	want := fmt.Sprintf(message, "[inline image/png, 6291456 bytes]")
	assert.JSONEq(t, want, StripText(in))

	n := parse(t, in)
	require.True(t, StripTree(&n))
	assert.JSONEq(t, want, n.JSON())
}

func FuzzStripText(f *testing.F) {
	for _, tt := range strippedTexts() {
		f.Add(tt.in[:min(len(tt.in), 120)])
	}
	for _, text := range keptTexts() {
		f.Add(text[:min(len(text), 120)])
	}
	f.Fuzz(func(t *testing.T, s string) {
		for _, text := range []string{s, quoted(s), `{"a":[` + quoted(s) + `,"b"]}`} {
			got := StripText(text)
			require.Equal(t, got, StripText(got), "second pass over %q", text)
			if json.Valid([]byte(text)) {
				require.True(t, json.Valid([]byte(got)), "%q became %q", text, got)
			}
		}
	})
}

func BenchmarkStripText(b *testing.B) {
	const size = 64 << 10
	fill := func(s string) string { return strings.Repeat(s, size/len(s)) }
	for _, bm := range []struct{ name, text string }{
		{"prose", fill("The weather in Paris is mild today, with a light wind from the west. Note: take a coat.\n")},
		{"json", fill(`{"role":"user","content":[{"type":"text","text":"What is the weather in Paris?\nBe brief."}]},`)},
		{"image", "data:image/png;base64," + encoded(pngMagic, size)},
		{"schemes", fill("data:")},
		{"backslashes", fill(`\`)},
		{"reprs", fill(`b'\x`)},
		{"lists", fill(`a":{"0":1,`)},
	} {
		b.Run(bm.name, func(b *testing.B) {
			b.SetBytes(int64(len(bm.text)))
			b.ReportAllocs()
			for b.Loop() {
				StripText(bm.text)
			}
		})
	}
}
