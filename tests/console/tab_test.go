package console

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/browser"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/show"
)

var (
	program  = flag.String("browser", "", "the Chromium or Chrome to run; without it the tests are skipped")
	pictures = flag.String("pictures", "", "a directory for a picture of each screen that the tests look at")
)

const wide, narrow, height = 1360, 380, 900

// tab is a browser beside a collector. Any error in its console fails the test, a breach of the policy too.
type tab struct {
	*testing.T
	ctx context.Context
	*show.Show
}

func open(t *testing.T, overlays ...string) *tab {
	t.Helper()
	if *program == "" {
		t.Skip("needs -browser: see `make test-browser`")
	}
	live, err := show.Start(t.Context(), overlays...)
	require.NoError(t, err)
	t.Cleanup(live.Close)
	limited, cancel := context.WithTimeout(context.WithoutCancel(t.Context()), 4*time.Minute)
	t.Cleanup(cancel)
	ctx, quit, err := browser.Open(limited, *program, wide, height)
	require.NoError(t, err)

	messages, complaints := chromedp.Console(ctx), make(chan []string)
	go func() {
		var all []string
		for message, err := range messages {
			// The tests ask for a missing trace, and stop the collector.
			if err == nil && !strings.Contains(message.Text, "Failed to load resource") {
				all = append(all, message.Text)
			}
		}
		complaints <- all
	}()
	t.Cleanup(func() {
		quit()
		assert.Empty(t, <-complaints)
	})
	return &tab{t, ctx, live}
}

func (b *tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	require.NoError(b, chromedp.Do(b.ctx, actions...))
}

func (b *tab) visit(path string) {
	b.Helper()
	b.do(chromedp.Navigate("http://" + b.Console + path))
}

// script has the arguments as JSON in place of its verbs.
func script(format string, args ...string) string {
	quoted := make([]any, len(args))
	for i, arg := range args {
		text, _ := json.Marshal(arg)
		quoted[i] = text
	}
	return fmt.Sprintf(format, quoted...)
}

func eval[T any](b *tab, format string, args ...string) T {
	b.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](script(format, args...), chromedp.EvalAwaitPromise))
	require.NoError(b, err)
	return value
}

// await polls from outside, so that it outlasts a navigation.
func (b *tab) await(format string, args ...string) {
	b.Helper()
	condition := script(format, args...)
	for deadline := time.Now().Add(30 * time.Second); time.Now().Before(deadline); time.Sleep(50 * time.Millisecond) {
		if holds, _ := chromedp.Run(b.ctx, chromedp.Evaluate[bool](`document.readyState === "complete" && Boolean(`+condition+")")); holds {
			return
		}
	}
	require.FailNow(b, "it never held", "%s\n%.3000s", condition, b.text("body"))
}

const textsOf = `[...document.querySelectorAll(%s)].filter(e => e.checkVisibility()).map(e => e.innerText.replace(/\s+/g, " ").trim())`

// texts gives what can be seen of each element.
func (b *tab) texts(selector string) []string {
	b.Helper()
	return eval[[]string](b, textsOf, selector)
}

func (b *tab) text(selector string) string {
	b.Helper()
	return strings.Join(b.texts(selector), "\n")
}

func (b *tab) awaitText(selector, text string) {
	b.Helper()
	b.await(textsOf+`.join().includes(%s)`, selector, text)
}

// click uses the mouse on the first element that can be seen and has the text.
func (b *tab) click(selector, text string) {
	b.Helper()
	const find = `[...document.querySelectorAll(%s)].find(e => e.checkVisibility() && e.innerText.includes(%s))`
	b.await(find, selector, text)
	at := eval[[2]float64](b, `(e => { e.scrollIntoView({block: "center"}); const r = e.getClientRects()[0]; return [r.x + 5, r.y + r.height / 2] })(`+find+`)`, selector, text)
	b.do(chromedp.MouseClickXY(at[0], at[1]))
}

func (b *tab) press(keys string) {
	b.Helper()
	b.do(chromedp.KeyEvent(keys))
}

// filter types into the first field. chromedp types the slash too, which a browser would not.
func (b *tab) filter(text string) {
	b.Helper()
	b.press("/" + kb.Backspace + text + kb.Enter)
}

// look checks the screen as it is in light and dark, wide and narrow.
func (b *tab) look(name string) {
	b.Helper()
	for _, view := range []struct {
		scheme string
		width  int64
	}{{"dark", wide}, {"light", narrow}, {"light", wide}} {
		_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
			Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: view.scheme}},
		})
		require.NoError(b, err)
		b.do(chromedp.EmulateViewport(view.width, height))
		where := fmt.Sprintf("%s-%s-%d", name, view.scheme, view.width)
		assert.LessOrEqual(b, eval[int64](b, `document.documentElement.scrollWidth`), view.width, "%s scrolls sideways", where)
		assert.Equal(b, view.scheme == "dark", eval[bool](b, `getComputedStyle(document.body).backgroundColor.match(/\d+/)[0] < 128`), where)
		assert.Empty(b, eval[[]string](b, faintTexts), where)
		if *pictures != "" {
			picture, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
			require.NoError(b, err)
			require.NoError(b, os.WriteFile(filepath.Join(*pictures, where+".png"), picture, 0o600))
		}
	}
}

// faintTexts lists those with less than WCAG's contrast of 4.5 to 1.
const faintTexts = `(() => {
	const light = (colour) => colour.match(/[\d.]+/g).slice(0, 3).map(c => c / 255).map(c => c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4)
		.reduce((sum, c, i) => sum + c * [0.2126, 0.7152, 0.0722][i], 0.05);
	const behind = (e) => getComputedStyle(e).backgroundColor.endsWith(", 0)") ? behind(e.parentElement) : getComputedStyle(e).backgroundColor;
	return [...document.body.querySelectorAll("*")]
		.filter(e => e.checkVisibility() && [...e.childNodes].some(n => n.nodeType === Node.TEXT_NODE && n.data.trim()))
		.filter(e => Math.abs(Math.log(light(getComputedStyle(e).color) / light(behind(e)))) < Math.log(4.5)).map(e => e.textContent);
})()`

// send posts spans, each with a resource and a scope of its own.
func (b *tab) send(spans ...span) {
	b.Helper()
	require.NoError(b, b.SendTraces(b.ctx, request(b.T, spans...)))
}

// inspect gives the address of the HTML file that genai-inspect makes.
func (b *tab) inspect(args ...string) string {
	b.Helper()
	path := filepath.Join(b.TempDir(), "screens.html")
	mustRun(b.T, harness.Path("bin", "genai-inspect"), append(args, "--html", path)...)
	return "file://" + path
}
