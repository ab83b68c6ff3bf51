package page

import (
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"html/template"
	"io"
	"net/url"

	"github.com/otelcol-genai/otelcol-genai/internal/console/summary"
)

// fileRuns is how many of the largest runs a file has, each with all its spans.
const fileRuns = 200

// WriteFile writes all screens as one HTML document that loads nothing.
func WriteFile(w io.Writer, of *summary.Summary, title string) error {
	style, styleErr := files.ReadFile("assets/console.css")
	common, commonErr := files.ReadFile("assets/console.js")
	routing, routingErr := files.ReadFile("assets/file.js")
	if err := errors.Join(styleErr, commonErr, routingErr); err != nil {
		return err
	}
	script := string(common) + string(routing)

	screens := []*screen{
		newScreen(of, screenSenders, url.Values{}, 0), newScreen(of, screenUsage, url.Values{}, 0), newScreen(of, screenRuns, url.Values{}, fileRuns),
	}
	for _, run := range screens[2].Runs.Runs {
		screens = append(screens, newScreen(of, screenTrace, url.Values{"id": {run.TraceID}, "span": {summary.EverySpan}}, 0))
	}
	for _, s := range screens {
		s.IsFile = true
	}
	return templates().ExecuteTemplate(w, "file", struct {
		Title, Policy string
		Style         template.CSS
		Script        template.JS
		Screens       []*screen
	}{
		title, fmt.Sprintf("default-src 'none'; script-src %s; style-src %s; form-action 'none'; base-uri 'none'; "+
			"require-trusted-types-for 'script'; trusted-types 'none'", digest(script), digest(string(style))),
		template.CSS(style), template.JS(script), screens,
	})
}

func digest(source string) string {
	sum := sha256.Sum256([]byte(source))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
