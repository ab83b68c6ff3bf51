package console

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/show"
)

func service(name string) string { return fmt.Sprintf("section[data-service=%q]", name) }

func TestEmptyScreensFillInByThemselves(t *testing.T) {
	b := open(t)
	for path, heading := range map[string]string{"usage": "No tokens yet", "runs": "No runs yet", "trace": "This trace is not here"} {
		b.visit("/" + path)
		assert.Contains(t, b.text("main"), heading)
		b.look("empty-" + path)
	}
	b.visit("/")
	assert.Contains(t, b.text("main"), "OTEL_EXPORTER_OTLP_ENDPOINT=http://localhost:4318")
	b.look("empty-senders")

	eval[bool](b, `window.neverReloaded = true`)
	command := eval[string](b, `[...document.querySelectorAll("pre")].at(-1).textContent`)
	mustRun(t, "sh", "-c", strings.Replace(command, "localhost:4318", b.HTTP, 1))
	b.awaitText(service("hello")+" tbody", "curl semconv 1 1 15")
	assert.True(t, eval[bool](b, `window.neverReloaded`))

	b.click("a", "Usage")
	b.awaitText(".tiles", "Tokens 15 Cost $0.000024")
	b.click("a", "Runs")
	b.click("tbody a", "chat gpt-4o-mini")
	b.click("a.row", "chat")
	b.awaitText(".removed", "REMOVED BY THE GATE")
	assert.NotContains(t, eval[string](b, `document.body.outerHTML`), "This text will be removed")

	require.NoError(t, b.Stop())
	b.awaitText("#liveness", "No answer")
}

func TestScreensShowTheDemo(t *testing.T) {
	b := open(t)
	require.NoError(t, b.Open(b.ctx))
	b.visit("/")
	b.awaitText(".chips", "No price")
	assert.Contains(t, b.text(service("claude-code")), "claude_code")
	assert.Contains(t, b.text(service(show.Stranger)), "orbit.sdk unrecognised")
	b.look("senders")
	b.click(service(show.Stranger)+" summary", "No dialect knows")
	assert.Contains(t, b.text("pre"), "{from: orbit.token_count.prompt, to: gen_ai.usage.input_tokens}")
	b.click("button", "Copy")
	b.await(`/Copied|Selected/.test(document.querySelector("details[open] button").textContent)`)
	b.look("senders-draft")
	b.click(".chips a", "Unrecognised")
	b.await(`location.search === "?only=unrecognised"`)
	assert.Equal(t, []string{show.Stranger}, b.texts("h2"))

	b.click("nav a", "Usage")
	b.awaitText(`[data-by="service"]`, show.Looper)
	assert.Equal(t, []string{"Tokens over time", "Cost over time", "By model", "By agent", "By service"}, b.texts("h2"))
	b.look("usage")
	b.click(`[data-by="service"] a`, show.Looper)
	b.awaitText(".chips", "service: "+show.Looper)
	assert.Equal(t, []string{"gpt-5-mini"}, b.texts(`[data-by="model"] tbody th`))
	b.look("usage-filtered")

	b.click("nav a", "Runs")
	b.awaitText("tbody", "Open Loop: get_weather")
	b.look("runs")
	b.click(".chips a", "Loops")
	b.await(`document.querySelectorAll("tbody tr").length === 1`)
	b.click("tbody a", "weather_agent")
	b.await(`document.querySelectorAll("a.row").length === 24`)
	assert.Regexp(t, `^chat gpt-5-mini .* [\d,]+ → \d+ \$0\.00\d+$`, b.texts("a.row")[0])
	b.click("a.row", "chat")
	b.awaitText(".removed", "tool definitions")
	b.look("trace-removed")
}

func TestATraceByKeyboardAlone(t *testing.T) {
	b := open(t)
	require.NoError(t, b.Open(b.ctx))
	b.visit("/runs")
	b.awaitText("tbody", show.Talker)
	b.filter(strings.ToUpper(show.Talker[:7]))
	b.await(`location.search.includes("service=SUPPORT")`)
	for _, row := range b.texts("tbody tr") {
		assert.Contains(t, row, show.Talker)
	}
	tabToRow := func() {
		for presses := 0; !eval[bool](b, `document.activeElement.matches("[data-row]")`); presses++ {
			require.Less(t, presses, 30)
			b.press(kb.Tab)
		}
	}
	tabToRow()
	b.press(kb.Enter)
	b.awaitText(".waterfall", "repeat, not counted")
	b.look("trace")

	tabToRow()
	for presses := 0; !eval[bool](b, `document.activeElement.innerText.startsWith("chat")`); presses++ {
		require.Less(t, presses, 30)
		b.press(kb.ArrowDown)
	}
	b.press(kb.Enter)
	b.awaitText(".conversation", "CANARY_USER")
	assert.NotContains(t, b.text(".conversation"), "@example.com", "it is redacted")
	b.look("trace-conversation")

	shared, conversation := eval[string](b, `location.href`), b.text(".conversation")
	b.press(kb.Escape)
	b.await(`!document.querySelector(".detail") && document.activeElement.innerText.startsWith("chat")`)
	b.do(chromedp.Navigate(shared))
	assert.Equal(t, conversation, b.text(".conversation"))
}

func TestFiveHundredServicesAndTheReadersPlace(t *testing.T) {
	b := open(t)
	var spans []span
	for i := range 500 {
		s := call(fmt.Sprintf("team-%02d/agent-%03d", i%40+10, i), uint64(i+1), 100+i*i, attributes{
			"gen_ai.agent.name": fmt.Sprint("planner-", i%60), "gen_ai.request.model": []string{"gpt-4o", "claude-sonnet-4-5", "acme-1"}[i%3],
		})
		if i%2 == 0 {
			s.attributes["session.id"] = fmt.Sprint("session-", i)
		}
		spans = append(spans, s)
	}
	b.send(spans...)
	b.visit("/usage")
	b.awaitText(`[data-by="service"]`, "Showing 10 of 500 services")
	b.look("500-usage")
	b.click(`[data-by="service"] a`, "Show more")
	b.awaitText(`[data-by="service"]`, "Showing 40 of 500 services")
	b.look("500-usage-more")
	b.visit("/runs")
	assert.Contains(t, b.texts("tbody tr")[0], "agent-499")
	b.look("500-runs")
	b.visit("/")
	assert.Contains(t, b.text(".more"), "Showing 25 of 500 services")
	b.look("500-senders")

	read := service("team-11/agent-161")
	b.click("input", "")
	b.press("half a na")
	b.click(read+" summary", "without a price")
	eval[bool](b, `getSelection().selectAllChildren(document.querySelector("details[open] p")), true`)
	const place = `JSON.stringify([Math.round(document.querySelector(%s).getBoundingClientRect().top), document.querySelectorAll("details[open]").length,
		document.activeElement.closest("section").dataset.key, String(getSelection()), document.querySelector("input").value])`
	before := eval[string](b, place, read)
	require.Contains(t, before, `,1,"team-11/agent-161","The cost leaves`)

	// One service comes in above, and another moves there from below.
	b.send(call("a-new-one", 1000, 5, nil), span{service: "team-40/agent-030", scope: "http", name: "GET", trace: 1001, id: 1, attributes: attributes{"note": "what was said"}})
	b.awaitText(".more", "of 501")
	assert.Equal(t, []string{"team-40/agent-030", "a-new-one"}, b.texts("h2")[:2])
	assert.Equal(t, before, eval[string](b, place, read))

	b.click("button", "Pause")
	b.awaitText("#liveness", "Paused")
	b.send(call("another", 1002, 5, nil))
	eval[bool](b, `new Promise(done => setTimeout(done, 2 * interval, true))`)
	assert.Contains(t, b.text(".more"), "of 501")
	b.click("button", "Resume")
	b.awaitText(".more", "of 502")
}

func TestTheFileOfGenAIInspect(t *testing.T) {
	b := open(t)
	config := tempFile(t, []byte(show.ExamplePrices+"processors: {gen_ai: {content: {mode: redact}}}"))
	file := b.inspect("--config", config, harness.Path("testdata/traces/renewable/py-stacked-strands/traces.jsonl"), harness.Path("testdata/field/codex-logs/logs.jsonl"))
	b.do(chromedp.Navigate(file))
	assert.Equal(t, []string{"Senders"}, b.texts("h1"))
	b.look("file-senders")
	b.click("nav a", "Usage")
	b.awaitText("h2", "Cost over time")
	b.look("file-usage")

	b.click("nav a", "Runs")
	b.awaitText(".runs", "codex")
	b.filter("weather")
	b.await(`!`+textsOf+`.join().includes("codex")`, "tbody")
	b.click("tbody a", "weather")
	b.awaitText(".waterfall", "repeat, not counted")
	assert.Empty(t, b.texts(".detail"))
	assert.Contains(t, b.text(".waterfall"), "$0.00")
	b.click("a.row", "chat")
	b.awaitText(".conversation", "CANARY_USER")
	b.look("file-trace")
	b.press(kb.Escape)
	b.await(textsOf+`.length === 0`, ".detail")
	assert.Empty(t, eval[[]string](b, `performance.getEntriesByType("resource").map(e => e.name)`))
}
