package console

import (
	"fmt"
	"net/url"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
)

var hostileNames = []string{
	`<img/src=x/onerror=window.owned=1>`,
	`"'></textarea></title></script><script>window.owned=1</script><p data-owned>`,
	`javascript:window.owned=1`,
	`x"onmouseover="window.owned=1"data-owned="`,
	`{{.}}&amp;%00#?&service=../../${env:HOME}`,
	"right\u202eto left\x00\x1b[31m",
	strings.Repeat("W", 3000),
	"Z" + strings.Repeat("\u0361\u0336", 60),
}

// keepEverything lets the names reach every place on the screens.
const keepEverything = `processors: {gen_ai: {content: {mode: full, keep_keys: [gen_ai.agent.name, gen_ai.tool.name, "@name"]}}}`

func hostileSpans() (spans []span) {
	for i, name := range hostileNames {
		trace := uint64(i + 1)
		messages := []any{attributes{"role": "user", "parts": []any{
			attributes{"type": "text", "content": name},
			attributes{"type": "tool_call", "name": name, "arguments": name},
			attributes{"type": "uri", "modality": "image", "uri": "http://127.0.0.1:1/" + name},
		}}}
		spans = append(spans,
			call(name, trace, 100, attributes{
				"gen_ai.request.model": name, "gen_ai.agent.name": name, "gen_ai.conversation.id": name, "gen_ai.input.messages": messages, name: "what was said",
			}),
			span{name, name, name, name, trace, 2, 1, attributes{name + ".input_tokens": 5, "agentic.content.removed": []any{name}}})
	}
	return spans
}

// assertInert wants no element, link or request that telemetry has made. A breach of the policy fails the test by itself.
func (b *tab) assertInert() {
	b.Helper()
	assert.False(b, eval[bool](b, `"owned" in window`))
	assert.Empty(b, eval[[]string](b, `[...document.querySelectorAll("main :is(img, script, [data-owned], [onmouseover], [style])")].map(e => e.outerHTML)`))
	assert.Empty(b, eval[[]string](b, `[...document.links].filter(a => a.protocol !== location.protocol || a.host !== location.host).map(a => a.href)`))
	assert.Empty(b, eval[[]string](b, `performance.getEntriesByType("resource").map(e => e.name).filter(name => !name.startsWith(location.origin))`))
}

func TestHostileNamesStayText(t *testing.T) {
	b := open(t, keepEverything)
	// The names come by an update first, and then with the page itself.
	b.visit("/")
	b.send(hostileSpans()...)
	b.awaitText("h2", hostileNames[1])
	b.assertInert()
	assert.Contains(t, b.text("h2"), "right�to left")

	file := b.inspect("--config", tempFile(t, []byte(keepEverything)), tempFile(t, request(t, hostileSpans()...)))
	for form, base := range map[string]string{"served": "http://" + b.Console + "/", "file": file + "#"} {
		for _, screen := range []string{"", "usage", "runs"} {
			b.do(chromedp.Navigate(base + screen))
			b.awaitText("main", hostileNames[0])
			eval[bool](b, `document.querySelectorAll("details").forEach(d => d.open = true), true`)
			b.assertInert()
			b.look("hostile-" + form + screen)
		}
		for i, name := range hostileNames[:5] {
			b.do(chromedp.Navigate(base + "runs?service=" + url.QueryEscape(name)))
			b.await(textsOf+`.length === 1`, "tbody tr")
			b.assertInert()
			b.do(chromedp.Navigate(base + "trace?id=" + traceID(uint64(i+1)) + "&span=" + fmt.Sprintf("%016x", 1)))
			b.awaitText(".said", name)
			b.assertInert()
		}
		b.do(chromedp.Navigate(base + "trace?id=" + traceID(7) + "&span=" + fmt.Sprintf("%016x", 2)))
		b.awaitText(".error", "WWW")
		b.look("hostile-" + form + "trace")
	}

	// Its own link finds a service, whatever its name holds.
	b.visit("/")
	b.click("h2 a", hostileNames[4])
	b.await(`location.search`)
	assert.Equal(t, []string{hostileNames[4]}, b.texts("h2"))
}
