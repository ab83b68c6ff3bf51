package gate

import (
	"net/url"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/redact"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/scrub"
	"github.com/otelcol-genai/otelcol-genai/internal/words"
)

// url keeps the host and the path, in a mode other than full. It is not ok
// for what has neither, such as a data: URL.
func (c *check) url(text string, mode policy.Mode) (scrubbed string, ok bool) {
	u := scrub.SplitURL(text)
	if u.Host == "" && u.Path != "" && (u.Scheme != "" || u.Path[0] != '/' && u.Path != "*") {
		return "", false
	}
	segments := strings.Split(u.Path, "/")
	for i, segment := range segments {
		if strings.ContainsAny(segment, "% '\"") || strings.Count(segment, "+") > 1 || c.PersonalData.Finds(segment) {
			segments[i] = c.urlValue("", segment, mode)
		}
	}
	u.Path = strings.Join(segments, "/")
	u.Query, u.Fragment = c.parameters(u.Query, mode), c.parameters(u.Fragment, mode)
	// The login is left out. The token in a webhook's path is known by its host.
	return c.PersonalData.Text(u.Scheme+u.Host+u.Path, nil) + u.Query + u.Fragment, true
}

func (c *check) parameters(query string, mode policy.Mode) string {
	return scrub.Parameters(query, func(name, value string) string { return c.urlValue(name, value, mode) })
}

func (c *check) urlValue(name, value string, mode policy.Mode) string {
	plain, err := url.QueryUnescape(value)
	switch {
	case value == scrub.Removed:
	case mode == policy.Hash:
		return c.hashOf(policy.Mixed, value)
	case mode == policy.None, err != nil, c.isCredential(name, plain):
		c.countRemoved(policy.Mixed, len(value))
	case c.Redactor.Finds(plain):
		return url.QueryEscape(c.Redactor.Text(plain, c.tally.Redactions))
	default:
		return value
	}
	return scrub.Removed
}

var credentialWords = words.NewSet("key sig signature credential token auth code secret policy hmac")

// isCredential goes by a parameter's name, in which a word such as key says more than it does elsewhere.
func (c *check) isCredential(name, value string) bool {
	for word := range words.Backward(name) {
		if credentialWords.Lookup(word) {
			return true
		}
	}
	return redact.IsSecretName(name) || c.Redactor.FindsIn(name, value) && !c.Redactor.Finds(value)
}
