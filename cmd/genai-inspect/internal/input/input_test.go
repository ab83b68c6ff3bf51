package input

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"encoding/json"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/zstd"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	spanName   = `é "}{ \`
	tracesJSON = `{"resourceSpans":[{"scopeSpans":[{"spans":[{"traceId":"5edd8811f95ddc5ddbe9acf8f4240bad","spanId":"7e2afee33a740001","name":"é \"}{ \\"}]}]}]}`
	logsJSON   = `{"resourceLogs":[{"scopeLogs":[{"logRecords":[{"body":{"stringValue":"hello"}}]}]}]}`
	lines      = tracesJSON + "\n" + logsJSON + "\n"
)

type collector struct {
	texts    []string
	warnings []Warning
}

func (c *collector) Traces(traces ptrace.Traces) error {
	for _, resource := range traces.ResourceSpans().All() {
		for _, scope := range resource.ScopeSpans().All() {
			for _, span := range scope.Spans().All() {
				c.texts = append(c.texts, span.Name())
			}
		}
	}
	return nil
}

func (c *collector) Logs(logs plog.Logs) error {
	for _, resource := range logs.ResourceLogs().All() {
		for _, scope := range resource.ScopeLogs().All() {
			for _, record := range scope.LogRecords().All() {
				c.texts = append(c.texts, record.Body().Str())
			}
		}
	}
	return nil
}

func (c *collector) Warn(_ string, warning Warning) { c.warnings = append(c.warnings, warning) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var (
	tracesProto = string(must((&ptrace.ProtoMarshaler{}).MarshalTraces(must(unmarshalTraces([]byte(tracesJSON), true)))))
	logsProto   = string(must((&plog.ProtoMarshaler{}).MarshalLogs(must(unmarshalLogs([]byte(logsJSON), true)))))
)

func framed(requests ...string) string {
	var file []byte
	for _, request := range requests {
		file = append(binary.BigEndian.AppendUint32(file, uint32(len(request))), request...)
	}
	return string(file)
}

func gzipped(text string) string {
	var out bytes.Buffer
	writer := gzip.NewWriter(&out)
	must(writer.Write([]byte(text)))
	must(0, writer.Close())
	return out.String()
}

func zstded(text string) string {
	return string(must(zstd.NewWriter(nil)).EncodeAll([]byte(text), nil))
}

func pretty(text string) string {
	var out bytes.Buffer
	must(0, json.Indent(&out, []byte(text), "", "  "))
	return out.String()
}

// forms gives the same span and log record in every form.
func forms() map[string]string {
	all := map[string]string{
		"Jaeger":           `{"data":[` + jaegerTraceWith("") + "]}" + logsJSON,
		"Jaeger trace":     pretty(jaegerTraceWith("")) + logsJSON,
		"Jaeger api/v3":    `[{"result":` + tracesJSON + "}," + logsJSON + "]",
		"Tempo":            strings.Replace(lines, "resourceSpans", "batches", 1),
		"Tempo v2":         `{"trace":` + tracesJSON + `,"metrics":{}}` + logsJSON,
		"console":          pretty(consoleSpan("")) + consoleLog(""),
		"console array":    "[" + consoleSpan("") + "," + consoleLog("") + "]",
		"console and OTLP": consoleSpan("") + logsJSON,
		"lines":            lines,
		"empty first line": "\n" + pretty(tracesJSON) + pretty(logsJSON),
		"CRLF":             strings.ReplaceAll(pretty(tracesJSON)+"\n\n"+pretty(logsJSON), "\n", "\r\n"),
		"array":            pretty("[" + tracesJSON + "," + logsJSON + "]"),
		"joined marks":     "\ufeff" + tracesJSON + "\n\ufeff" + logsJSON,
		"gzip members":     gzipped(tracesJSON) + gzipped(logsJSON),
		"zstd":             zstded(lines),
		"frames":           framed("", tracesProto, logsProto),
		"gzip of frames":   gzipped(framed(tracesProto, logsProto)),
		"frames of zstd":   framed(zstded(tracesProto), zstded(logsJSON)),
	}
	for name, wide := range map[string]encoding.Encoding{
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE": utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM),
		"UTF-32BE": utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
	} {
		for variant, start := range map[string]string{"": "", " mark": "\ufeff", " empty line": "\n", " mark, empty line": "\ufeff\n"} {
			all[name+variant] = must(wide.NewEncoder().String(start + lines))
		}
	}
	return all
}

func TestForms(t *testing.T) {
	for name, file := range forms() {
		var got collector
		require.NoError(t, Read(iotest.OneByteReader(strings.NewReader(file)), &got), name)
		assert.Equal(t, collector{texts: []string{spanName, "hello"}}, got, name)
	}
}

func TestBareProtobufAndWarnings(t *testing.T) {
	metrics := pmetric.NewMetrics()
	metrics.ResourceMetrics().AppendEmpty().ScopeMetrics().AppendEmpty().Metrics().AppendEmpty().SetName("requests")
	metricsProto := string(must((&pmetric.ProtoMarshaler{}).MarshalMetrics(metrics)))
	for file, want := range map[string]collector{
		tracesProto:                        {texts: []string{spanName}},
		logsProto:                          {texts: []string{"hello"}},
		framed(metricsProto, metricsProto): {warnings: []Warning{warnMetrics}},
		`{"resourceMetrics":[]}`:           {warnings: []Warning{warnMetrics}},
		`{"new":1,` + logsJSON[1:]:         {[]string{"hello"}, []Warning{warnUnknownFields}},
	} {
		var got collector
		require.NoError(t, Read(strings.NewReader(file), &got))
		assert.Equal(t, want, got)
	}
}

func TestFaults(t *testing.T) {
	span := func(members string) string {
		return `{"resourceSpans":[{"scopeSpans":[{"spans":[{` + members + `}]}]}]}`
	}
	for _, test := range []struct{ file, want string }{
		{lines + "SECRET", "line 3: expected an OTLP request"},
		{lines + "{\n\"a\": SECRET\n}", "line 4: invalid JSON in the request that starts on line 3"},
		{"{\"SECRET\n" + lines, "line 1: the JSON that starts here is cut short"},
		{lines + `{"SECRET":[`, "line 3: the JSON that starts here is cut short"},
		{`{"data":[{"traceID":"SECRET"}]}`, "line 1: not OTLP"},
		{"SECRET\n" + lines, "line 1: expected an OTLP request"},
		{"\nSECRET {}\n{'SECRET': 1}\n", "line 2: expected an OTLP request"},
		{tracesJSON[:40] + "\n" + consoleSpan(""), "line 1: the JSON that starts here is cut short"},
		{span(`"attributes":[{"key":"SECRET","value":{"doubleValue":NaN}}]`), "line 1: invalid JSON"},
		{"{\n  resource: { attributes: {} },\n  name: 'SECRET'\n}\n", "line 2: invalid JSON"},
		{consoleSpan("") + "SECRET\n" + consoleSpan(`,"a":"SECRET"`)[:100], "line 3: the JSON that starts here is cut short"},
		{consoleSpan("") + consoleSpan(",\n"+`"start_time":"SECRET"`), "line 3: not valid console output: a time"},
		{consoleSpan(`,"parent_id":"SECRET"`), "id is not hex"},
		{consoleSpan(`,"status":{"status_code":"SECRET"}`), "status code is unknown"},
		{consoleSpan(`,"attributes":"SECRET"`), "wrong type"},
		{consoleSpan(`,"events":["SECRET"]`), "wrong type"},
		{"{\"data\":[\n" + jaegerTraceWith("\n"+`,"startTime":"SECRET"`) + "]}", "line 3: not valid Jaeger JSON: a field has the wrong type"},
		{jaegerTraceWith(`,"references":[{"spanID":"SECRET"}]`), "span 1 of the trace: a trace or span id"},
		{jaegerTraceWith(`,"tags":[{"key":"SECRET","type":"int64","value":"SECRET"}]`), "not of its type"},
		{jaegerTraceWith(`,"processID":"SECRET"`), "process is missing"},
		{"{\n\n" + `"batches":[{"scopeSpans":[{"spans":[{"spanId":"SECRET"}]}]}]}`, "line 3: not valid OTLP JSON"},
		{span(`"traceId":"abc"`), "hex digits"},
		{`[{"name":"SECRET","localEndpoint":{}}]`, "looks like Zipkin"},
		{`{"name":"SECRET","context":{}}`, "looks like a console exporter"},
		{`{"resourceSpans":[{"instrumentationLibrarySpans":[{"spans":[{"name":"SECRET"}]}]}]}`, "not current OTLP"},
		{span(`"traceId":"SECRET=="`), "hex digits"},
		{span(`"startTimeUnixNano":"SECRET"`), "number is malformed"},
		{lines + pretty(span(`"name":"a","endTimeUnixNano":"SECRET"`)), "line 11: not valid OTLP JSON"},
		{"{\"SECRET\":\"\x95\\z\"}", "not UTF-8"},
		{span(`"attributes":{"a":"SECRET"}`), "wrong type"},
		{framed(tracesProto, logsProto)[:len(tracesProto)+12], "request 2 at byte"},
		{framed(tracesProto) + "\xff\xff\xff\xff", "larger than 256 MiB"},
		{tracesProto[:20], "damaged"},
		{gzipped(lines)[:60], "cut short"},
	} {
		err := Read(strings.NewReader(test.file), &collector{})
		if assert.ErrorContains(t, err, test.want) {
			assert.NotContains(t, err.Error(), "SECRET")
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, file := range forms() {
		f.Add([]byte(file))
	}
	f.Add([]byte(tracesProto))
	for _, name := range []string{"app.jsonl", "app.jaeger.json", "app.jaeger-v3.json", "console.txt"} {
		f.Add([]byte(sample(name)))
	}
	for _, text := range strayTexts {
		f.Add([]byte(text + consoleSpan(`,"attributes":{"a":NaN}`) + text))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		var whole, trickled collector
		err := Read(bytes.NewReader(file), &whole)
		trickledErr := Read(iotest.OneByteReader(bytes.NewReader(file)), &trickled)
		require.Equal(t, err == nil, trickledErr == nil)
		if err != nil {
			require.NotContains(t, err.Error(), "hello")
			return
		}
		require.Equal(t, whole, trickled)
	})
}
