package media

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

func parse(tb testing.TB, text string) jsontree.Node {
	tb.Helper()
	n, err := new(jsontree.Parser).Parse(text)
	require.NoError(tb, err)
	return n
}

// mediaObjects have %s where the payload goes.
var mediaObjects = []struct{ name, shape, mimeType string }{
	{"Anthropic", `{"type":"image","source":{"type":"base64","media_type":"image/png","data":%s}}`, "image/png"},
	{"Gemini", `{"inline_data":{"mime_type":"audio/pcm;rate=16000","data":%s}}`, "audio/pcm"},
	{"Gemini in camel case", `{"inlineData":{"data":%s,"mimeType":"text/csv"}}`, "text/csv"},
	{"Bedrock", `{"image":{"format":"png","source":{"bytes":%s}}}`, unknownType},
	{"OpenAI audio", `{"type":"input_audio","input_audio":{"data":%s,"format":"wav"}}`, "audio/wav"},
	{"OpenAI file", `{"type":"file","file":{"filename":"a.pdf","file_data":%s}}`, unknownType},
	{"OpenAI image", `{"data":[{"b64_json":%s}]}`, unknownType},
	{"OpenAI image tool", `{"type":"image_generation_call","result":%s}`, unknownType},
	{"OpenAI Realtime", `{"type":"response.output_audio.delta","delta":%s}`, unknownType},
	{"MCP audio", `{"content":[{"type":"audio","data":%s,"mimeType":"audio/ogg"}]}`, "audio/ogg"},
	{"MCP resource", `{"type":"resource","resource":{"uri":"file:///a","blob":%s}}`, unknownType},
	{"Vercel image", `{"type":"image","image":%s,"mediaType":"image/webp"}`, "image/webp"},
	{"Vercel file", `{"type":"file","mediaType":"application/pdf","data":%s}`, "application/pdf"},
	{"Vercel wrapped file", `{"type":"file","mediaType":"image/png","data":{"type":"data","data":%s}}`, "image/png"},
	{"conventions", `{"type":"blob","mime_type":"video/mp4","content":%s}`, "video/mp4"},
	{"prose for a type", `{"type":"blob","mime_type":"a \"b\"","content":%s}`, unknownType},
}

func TestStripTreeKnowsMediaObjects(t *testing.T) {
	payloads := []string{`"AQIDBA=="`, `"AQIDBA"`, `[1,2,3,-4]`, `{"0":1,"1":2,"2":3,"3":4}`, `{"type":"Buffer","data":[1,2,3,4]}`}
	for _, tt := range mediaObjects {
		t.Run(tt.name, func(t *testing.T) {
			want := fmt.Sprintf(tt.shape, `"[inline `+tt.mimeType+`, 4 bytes]"`)
			for _, payload := range payloads {
				in := fmt.Sprintf(tt.shape, payload)
				n := parse(t, in)
				assert.True(t, StripTree(&n), payload)
				assert.Equal(t, want, n.JSON())
				assert.False(t, StripTree(&n), "second pass")

				n = jsontree.Str(in)
				assert.True(t, StripTree(&n), payload)
				assert.Equal(t, want, n.Text, "as JSON in a string")
			}
		})
	}
}

func TestStripTreeKeepsReferences(t *testing.T) {
	for _, tt := range mediaObjects {
		for _, value := range []string{
			`"https://example.com/cat.png"`, `"gs://bucket/cat"`, `"/tmp/img/cat"`, `"file-Ab3dEf6hIj9kLm2"`,
			`"__REDACTED__"`, `"plain text"`, `""`, `null`, `[]`, `[1.5]`, `12`,
		} {
			n := parse(t, fmt.Sprintf(tt.shape, value))
			assert.False(t, StripTree(&n), "%s with %s", tt.name, value)
		}
	}
}

func TestStripTree(t *testing.T) {
	const mark = `"[inline image/png, 30 bytes]"`
	raw, png := file(pngMagic, 30), encoded(pngMagic, 30)
	for _, tt := range []textCase{
		{"any string", `{"images":["` + png + `"]}`, `{"images":[` + mark + `]}`},
		{"a key", `{"` + png + `":1}`, `{` + mark + `:1}`},
		{"byte list", `[` + byteList(raw) + `]`, `[` + mark + `]`},
		{"Uint8Array", uint8Array(raw), mark},
		{"Buffer", `{"a":{"type":"Buffer","data":[1,2]}}`, `{"a":"[inline application/octet-stream, 2 bytes]"}`},
		{"bytes repr", `{"source":{"bytes":` + quoted(repr(raw)) + `}}`, `{"source":{"bytes":` + mark + `}}`},
		{"short bytes repr", `{"source":{"bytes":"b'\\x01\\x02'"}}`, `{"source":{"bytes":"[inline application/octet-stream, 2 bytes]"}}`},
		{"Python dict", quoted(`{'inline_data': {'data': b'\xff\x01'}}`), quoted(`{"inline_data":{"data":"[inline application/octet-stream, 2 bytes]"}}`)},
		{"cut short", `{"b64_json":"` + png + `...[truncated]"}`, `{"b64_json":` + mark + `}`},
	} {
		t.Run(tt.name, func(t *testing.T) {
			n := parse(t, tt.in)
			assert.True(t, StripTree(&n))
			assert.Equal(t, tt.want, n.JSON())
		})
	}
}

func TestStripTreeKeeps(t *testing.T) {
	assert.False(t, StripTree(nil))
	for _, text := range []string{
		`{"type":"document","source":{"type":"text","media_type":"text/plain","data":"Text"}}`,
		`{"type":"file","content":"Text"}`,
		`{"data":"AQIDBA==","bytes":[72,105],"embedding":[1,2,3]}`,
		`{"contentType":"application/json","data":[1,2,3]}`,
		`{"arguments":"{ \"city\": \"Paris\" }"}`,
	} {
		n := parse(t, text)
		assert.False(t, StripTree(&n), text)
		assert.Equal(t, text, n.JSON())
	}
}

func FuzzStripTree(f *testing.F) {
	for _, tt := range mediaObjects {
		f.Add(fmt.Sprintf(tt.shape, `"AQIDBA=="`))
		f.Add(quoted(fmt.Sprintf(tt.shape, `[137,80,78,71]`)))
	}
	f.Fuzz(func(t *testing.T, text string) {
		n, err := new(jsontree.Parser).Parse(text)
		if err != nil {
			n = jsontree.Str(text)
		}
		before := n.JSON()
		changed := StripTree(&n)
		require.Equal(t, changed, n.JSON() != before)
		require.False(t, StripTree(&n), "second pass")
	})
}

func BenchmarkStripTree(b *testing.B) {
	const message = `{"role":"user","content":[{"type":"text","text":"What is the weather in Paris today?"}]},`
	text := "[" + strings.Repeat(message, 100) + "null]"
	n := parse(b, text)
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		StripTree(&n)
	}
}
