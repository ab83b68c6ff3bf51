// Package page renders a summary: as pages and JSON over HTTP, or as one HTML file.
//
// All text goes through html/template. Sizes are SVG attributes, since the content
// security policy allows no inline style.
package page

import (
	"embed"
	"html/template"
	"maps"
	"net/url"
	"strconv"
	"sync"

	"github.com/otelcol-genai/otelcol-genai/internal/console/summary"
)

//go:embed templates assets
var files embed.FS

// templates are parsed on first use, so that a program which shows no page does not pay for them.
var templates = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(functions).ParseFS(files, "templates/*.html"))
})

// The screens, by their paths.
const (
	screenSenders = "senders"
	screenUsage   = "usage"
	screenRuns    = "runs"
	screenTrace   = "trace"
)

// defaultLimits keep a page short enough to read, and cheap enough to fetch every few seconds.
var defaultLimits = map[string]int{screenSenders: 25, screenUsage: 10, screenRuns: 50}

// screen is what a template gets. Of the views, only that of Name is set.
type screen struct {
	Name   string
	Params url.Values
	// IsFile is true in an HTML file, where all screens are in one document and links are fragments.
	IsFile bool
	Status summary.Status

	Senders *summary.Senders
	Usage   *summary.Usage
	Runs    *summary.Runs
	// Trace is nil if it is not there.
	Trace *summary.Trace
}

func newScreen(of *summary.Summary, name string, params url.Values, limit int) *screen {
	if asked, err := strconv.Atoi(params.Get("limit")); err == nil && asked >= 0 {
		limit = asked
	}
	q := summary.Query{
		Service: params.Get("service"), Agent: params.Get("agent"), Conversation: params.Get("conversation"),
		Model: params.Get("model"), Only: params.Get("only"), Limit: limit,
	}
	s := &screen{Name: name, Params: params}
	switch name {
	case screenSenders:
		s.Senders = new(of.Senders(q))
		s.Status = s.Senders.Status
	case screenUsage:
		s.Usage = new(of.Usage(q))
		s.Status = s.Usage.Status
	case screenRuns:
		s.Runs = new(of.Runs(q))
		s.Status = s.Runs.Status
	case screenTrace:
		trace, found := of.Trace(params.Get("id"), params.Get("span"))
		if s.Status = trace.Status; found {
			s.Trace = &trace
		}
	}
	return s
}

// Param gives a parameter of the screen's address.
func (s *screen) Param(name string) string { return s.Params.Get(name) }

// Link is to a screen, with these names and values. It is relative, so that a proxy can add a prefix.
func (s *screen) Link(name string, pairs ...string) string { return s.link(name, url.Values{}, pairs) }

// With is to this screen, with some parameters changed. An empty value removes one.
func (s *screen) With(pairs ...string) string { return s.link(s.Name, maps.Clone(s.Params), pairs) }

// JSON is the link to the same data.
func (s *screen) JSON() string { return "api/" + s.Name + query(s.Params) }

func (s *screen) link(name string, params url.Values, pairs []string) string {
	for i := 0; i+1 < len(pairs); i += 2 {
		params.Set(pairs[i], pairs[i+1])
	}
	switch {
	case s.IsFile:
		name = "#" + name
	case name == screenSenders:
		name = "./"
	}
	return name + query(params)
}

func query(params url.Values) string {
	params = maps.Clone(params)
	maps.DeleteFunc(params, func(name string, _ []string) bool { return params.Get(name) == "" })
	if len(params) == 0 {
		return ""
	}
	return "?" + params.Encode()
}

// IsFiltered is true if a parameter narrows the view.
func (s *screen) IsFiltered() bool {
	return s.Param("service")+s.Param("agent")+s.Param("conversation")+s.Param("model")+s.Param("only") != ""
}

// More is the link to a longer list than the one that is shown.
func (s *screen) More(shown int) string { return s.With("limit", strconv.Itoa(4*shown)) }
