// Package scrub takes the values out of URLs and SQL statements, and leaves their form.
package scrub

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/ident"
)

// Removed stands for a value in a URL, as the HTTP conventions write it.
const Removed = "REDACTED"

// URL is a URL in its parts, each as it was written. It need not be valid or absolute.
type URL struct {
	// Scheme ends in //, and Login in @. Query and Fragment start with their signs.
	Scheme, Login, Host, Path, Query, Fragment string
}

// SplitURL never fails, unlike net/url, and String gives the same bytes back.
func SplitURL(text string) (u URL) {
	if i := strings.IndexByte(text, '#'); i >= 0 {
		text, u.Fragment = text[:i], text[i:]
	}
	if i := strings.IndexByte(text, '?'); i >= 0 {
		text, u.Query = text[:i], text[i:]
	}
	scheme, rest, absolute := strings.Cut(text, "://")
	if !absolute || strings.Contains(scheme, "/") {
		u.Path = text
		return u
	}
	u.Scheme = text[:len(text)-len(rest)]
	// A colon that no port follows is a login's, whose secret may have a slash.
	login := 0
	if authority, _, _ := strings.Cut(rest, "/"); !strings.ContainsAny(authority, "@]") && !endsInPort(authority) {
		login = strings.IndexByte(rest, '@') + 1
	}
	if i := strings.IndexByte(rest[login:], '/'); i >= 0 {
		rest, u.Path = rest[:login+i], rest[login+i:]
	}
	host := strings.LastIndexByte(rest, '@') + 1
	u.Login, u.Host = rest[:host], rest[host:]
	return u
}

// endsInPort is also true of a host that has none.
func endsInPort(authority string) bool {
	_, port, _ := strings.Cut(authority, ":")
	return strings.Trim(port, "0123456789") == ""
}

func (u URL) String() string { return u.Scheme + u.Login + u.Host + u.Path + u.Query + u.Fragment }

// Parameters rewrites the values of a query or a fragment. What has no name that
// is an identifier is a value as a whole.
func Parameters(query string, rewrite func(name, value string) string) string {
	list := strings.TrimLeft(query, "?#")
	if list == "" {
		return query
	}
	parameters := strings.Split(list, "&")
	for i, parameter := range parameters {
		name, value, named := strings.Cut(parameter, "=")
		switch {
		case !named || !ident.Is(strings.Trim(name, "[]")) || strings.Contains(name, "+"):
			parameters[i] = rewrite("", parameter)
		case value != "":
			parameters[i] = name + "=" + rewrite(name, value)
		}
	}
	return query[:len(query)-len(list)] + strings.Join(parameters, "&")
}
