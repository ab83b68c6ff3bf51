package prices

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

const madeUp = "testdata/made-up.json"

type facts = genaispan.Facts

var n = genaispan.CountOf

func usage(input, output int64) genaispan.Usage {
	return genaispan.Usage{Input: n(input), Output: n(output)}
}

func loaded(t *testing.T, path string, rows ...Row) *Source {
	s := NewSource(path, rows)
	_, err := s.Load()
	require.NoError(t, err)
	return s
}

// microDollars is also the sum of each count times its price a million.
func microDollars(s *Source, f *facts, at string) (cost float64, unpriced int64) {
	tokens := Tokens{Usage: cmp.Or(f.Usage, usage(100, 0))}
	tokens.Refine(f)
	began, _ := time.Parse(time.RFC3339, cmp.Or(at, "2026-01-01T12:00:00Z"))
	c := s.Model(f).Charge(&tokens, began)
	return c.Cost * 1e6, c.Unpriced
}

func TestCharges(t *testing.T) {
	s := loaded(t, madeUp)
	acme := func(model string, u genaispan.Usage) facts {
		return facts{Provider: "acme", RequestModel: model, Usage: u}
	}
	for name, c := range map[string]struct {
		facts    facts
		at       string
		cost     float64
		unpriced int64
	}{
		"plain":                      {facts: facts{Provider: "openai", RequestModel: "gpt-x", Usage: usage(100, 10)}, cost: 280},
		"any case, and both clauses": {facts: facts{Provider: "openai", RequestModel: "Gpt-X-2-Mini"}, cost: 50},
		"a date without dashes":      {facts: facts{Provider: "openai", RequestModel: "gpt-x-20260101"}, cost: 200},
		"no provider":                {facts: facts{RequestModel: "gpt-x"}, cost: 200},
		"a route for a provider":     {facts: facts{Provider: "litellm", RequestModel: "acme/gpt-x"}, cost: 700},
		"the provider's own route":   {facts: facts{Provider: "openai", RequestModel: "openai/gpt-x"}, cost: 200},
		"a deployment":               {facts: facts{Provider: "azure.ai.openai", RequestModel: "prod", ResponseModel: "gpt-x-2026-01-01"}, cost: 200},
		"the address over the name":  {facts: facts{Provider: "openai", ServerAddress: "api.acme.test", RequestModel: "gpt-x"}, cost: 700},
		"an unknown address":         {facts: facts{Provider: "openai", ServerAddress: "proxy.internal", RequestModel: "gpt-x"}, cost: 200},
		"a profile's region":         {facts: facts{Provider: "acme", RequestModel: "global.meta.llama-v1:0", ResponseModel: "llama"}, cost: 500},
		"a new revision":             {facts: facts{Provider: "acme", RequestModel: "gpt-x", ResponseModel: "gpt-x-2027-01-01"}, cost: 700},
		"another model answered":     {facts: facts{Provider: "openai", RequestModel: "gpt-x", ResponseModel: "llama"}, unpriced: 100},
		"a server of one's own":      {facts: facts{Provider: "vllm", RequestModel: "openai/gpt-x"}, unpriced: 100},
		"no model":                   {facts: facts{Provider: "openai"}, unpriced: 100},
		"a lookahead":                {facts: facts{RequestModel: "gpt-voice-tts"}, unpriced: 100},
		"no price for a side":        {facts: facts{Provider: "openai", RequestModel: "vectors", Usage: usage(100, 7)}, cost: 10, unpriced: 7},
		"priced by the hour":         {facts: facts{Provider: "openai", RequestModel: "ears"}, unpriced: 100},
		"free":                       {facts: facts{Provider: "openai", RequestModel: "gratis"}},
		"a service tier":             {facts: facts{RequestModel: "gpt-x", ServiceTier: "flex", Usage: usage(100, 10)}, cost: 180},
		"not a fallback's tier":      {facts: facts{Provider: "azure", RequestModel: "gpt-x", ServiceTier: "flex"}, cost: 200},
		"at a tier's start":          {facts: acme("long", usage(200, 10)), cost: 700},
		"past it, all tokens":        {facts: acme("long", usage(201, 10)), cost: 1406},
		"the last tier":              {facts: acme("long", usage(501, 0)), cost: 4509},
		"before a date":              {facts: acme("dated", usage(1, 0)), at: "2026-02-28T21:59:59Z", cost: 10},
		"from a date":                {facts: acme("dated", usage(1, 0)), at: "2026-03-01T02:00:00Z", cost: 4},
		"at night":                   {facts: acme("dated", usage(1, 0)), at: "2026-03-01T22:00:00Z", cost: 1},
		"past midnight":              {facts: acme("dated", usage(1, 0)), at: "2026-03-02T01:59:59Z", cost: 1},
		"reasoning, and a fee":       {facts: acme("thinker", genaispan.Usage{Input: n(1), Output: n(10), Reasoning: n(4)}), cost: 1 + 30 + 12 + 5000},
		"cache without its price":    {facts: acme("gpt-x", genaispan.Usage{Input: n(100), CacheRead: n(60)}), cost: 700},
		"more cache than input":      {facts: facts{RequestModel: "gpt-x", Usage: genaispan.Usage{Input: n(10), CacheRead: n(60)}}, cost: 10},
		"cache writes": {
			facts: facts{Provider: "acme", RequestModel: "writer", Usage: genaispan.Usage{Input: n(100), CacheWrite: n(30)}, HourWrite: n(10)},
			cost:  70 + 40 + 40,
		},
		"audio, some of it cached": {
			facts: facts{
				RequestModel: "gpt-voice", Usage: genaispan.Usage{Input: n(100), CacheRead: n(30), Output: n(10)},
				InputSplit: genaispan.Modalities{Audio: n(50)}, CacheReadSplit: genaispan.Modalities{Audio: n(20)}, OutputSplit: genaispan.Modalities{Audio: n(8)},
			},
			cost: 40*1 + 30*40 + 10*0.5 + 20*3 + 2*2 + 8*80,
		},
	} {
		cost, unpriced := microDollars(s, &c.facts, c.at)
		assert.InDelta(t, c.cost, cost, 1e-9, name)
		assert.Equal(t, c.unpriced, unpriced, name)
	}
}

func TestRowsWinOverTheFile(t *testing.T) {
	s := loaded(t, madeUp,
		Row{Model: "GPT-X", Provider: "azure*", Input: new(1.5)},
		Row{Model: "in-house-*", Input: new(4.0), Output: new(1.0), Discount: 0.5},
		Row{Provider: "openai", Discount: 0.25},
	)
	for want, f := range map[float64]facts{
		150:  {Provider: "azure.ai.openai", ResponseModel: "gpt-x-2026-01-01"},
		200:  {Provider: "openai", RequestModel: "in-house-7", ResponseModel: "/weights/final"},
		37.5: {Provider: "openai", RequestModel: "gpt-x-mini"},
		700:  {Provider: "openai", ServerAddress: "api.acme.test", RequestModel: "gpt-x"},
		75:   {RequestModel: "gpt-voice"},
		7.5:  {Provider: "litellm", RequestModel: "openai/vectors"},
	} {
		cost, unpriced := microDollars(s, &f, "")
		assert.InDelta(t, want, cost, 1e-9, f)
		assert.Zero(t, unpriced, f)
	}
	assert.False(t, s.Model(&facts{Provider: "openai", RequestModel: "other"}).HasPrices(), "a discount is no price")
}

func TestOneModelHasOneName(t *testing.T) {
	for want, spellings := range map[string]string{
		"gpt-4o":                 "GPT-4o gpt-4o-2024-08-06 openai/gpt-4o azure/gpt-4o-20240806",
		"gpt-4o-mini":            "gpt-4o-mini-2024-07-18",
		"gpt-3.5-turbo":          "gpt-3.5-turbo-0125",
		"claude-sonnet-4-5":      "claude-sonnet-4-5-20250929 claude-sonnet-4-5@20250929 anthropic/claude-sonnet-4.5 claude-sonnet-4-5[1m] us.anthropic.claude-sonnet-4-5-20250929-v1:0",
		"claude-sonnet-4":        "claude-sonnet-4-0 claude-sonnet-4-20250514 anthropic.claude-sonnet-4-20250514-v1:0",
		"claude-3-5-haiku":       "claude-3-5-haiku-latest claude-3-5-haiku-20241022",
		"claude-opus-4-6":        "us.anthropic.claude-opus-4-6-v1",
		"claude-3-5-sonnet":      "claude-3-5-sonnet-v2@20241022 claude-3.5-sonnet",
		"deepseek-r1":            "us.deepseek.r1-v1:0",
		"gemini-2.0-flash":       "models/gemini-2.0-flash-001",
		"mistral-large":          "mistral-large-latest mistral-large-2411",
		"llama3.1":               "llama3.1:latest",
		"llama3.1:70b":           "",
		"acme-100":               "",
		"acme-v2":                "",
		"llama3-70b-8192":        "",
		"text-embedding-004":     "",
		"ft:gpt-4o:acme::abc123": "",
		"weights/":               "",
	} {
		for _, model := range append(strings.Fields(spellings), want) {
			assert.Equal(t, want, NewSource("", nil).Model(&facts{RequestModel: model}).Name, model)
		}
	}
}

func write(t *testing.T, path, text string) string {
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func fileWith(model string) string { return `[{"id": "p", "models": [` + model + `]}]` }

func pricedAt(price string) string {
	return fileWith(`{"id": "m", "match": {"equals": "m"}, "prices": {"input_mtok": ` + price + `}}`)
}

func TestABadFileSaysWhatIsWrong(t *testing.T) {
	const notAPrice = `provider "p": model "m": a price must be`
	for text, want := range map[string]string{
		"":                       "line 1 is not JSON",
		"[\n{\n,":                "line 3 is not JSON",
		"<html>":                 "not JSON",
		"[]":                     "no models",
		`{"gpt-4o": {"x": 1}}`:   "no models",
		`[7]`:                    "provider number 1: unexpected number",
		`[{"id": "p"}]`:          "a list of models",
		pricedAt(`-1`):           notAPrice,
		pricedAt(`"2"`):          notAPrice,
		pricedAt(`1e300`):        notAPrice,
		pricedAt(`{"tiers":[]}`): notAPrice,
		pricedAt(`{"base": 1, "tiers": [{"start": 5}]}`):                                            notAPrice,
		fileWith(`{"id": "m", "match": {"equals": "m"}}`):                                           "needs a match rule and prices",
		fileWith(`{"id": "m", "match": {"equals": "m"}, "prices": []}`):                             "needs a match rule and prices",
		fileWith(`{"prices": {}}`):                                                                  "model number 1: it needs a match rule",
		fileWith(`{"match": {"like": "m"}, "prices": {}}`):                                          `"like": unknown kind`,
		fileWith(`{"match": {"or": [{"regex": "("}]}, "prices": {}}`):                               `"regex"`,
		fileWith(`{"match": {"equals": "m"}, "prices": [{"constraint": {"on": 1}, "prices": {}}]}`): "a constraint needs",
	} {
		path := write(t, filepath.Join(t.TempDir(), "prices.json"), text)
		_, err := NewSource(path, nil).Load()
		require.ErrorContains(t, err, want, text)
		require.ErrorContains(t, err, path)
	}
	_, err := NewSource(t.TempDir(), nil).Load()
	assert.ErrorContains(t, err, "not a regular file")
}

func TestTheFilesOtherForms(t *testing.T) {
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(pricedAt("2"))
	require.NoError(t, err)
	for _, text := range []string{"\uFEFF" + pricedAt("2"), utf16, `{"units": {}, "providers": ` + pricedAt(`2, "new_unit_kcount": 1, "output_mtok": null`) + `}`} {
		cost, _ := microDollars(loaded(t, write(t, filepath.Join(t.TempDir(), "p"), text)), &facts{Provider: "p", RequestModel: "m"}, "")
		assert.InDelta(t, 200, cost, 1e-9)
	}
}

func TestAReloadKeepsTheLastGoodPrices(t *testing.T) {
	path := write(t, filepath.Join(t.TempDir(), "prices.json"), pricedAt("1"))
	s, weekAgo := loaded(t, path), time.Now().Add(-7*day)
	step := func(text string, wantChange, wantError bool, wantCost float64) {
		t.Helper()
		require.NoError(t, os.Chtimes(write(t, path, text), weekAgo, weekAgo))
		changed, err := s.Load()
		assert.Equal(t, []bool{wantChange, wantError}, []bool{changed, err != nil})
		cost, _ := microDollars(s, &facts{Provider: "p", RequestModel: "m"}, "")
		assert.InDelta(t, wantCost, cost, 1e-9)
	}
	step(pricedAt("1"), false, false, 100)
	step(pricedAt("2"), true, false, 200) // with the same size and time
	weekAgo = time.Now()
	step("[{", false, true, 200)
	step("[{", false, true, 200)
	age, known := s.Age()
	assert.True(t, known)
	assert.InDelta(t, 7*day, age, float64(time.Hour), "a bad file is no fresh one")
	step(pricedAt("3"), true, false, 300)
}

func FuzzFile(f *testing.F) {
	seed, err := os.ReadFile(madeUp)
	require.NoError(f, err)
	f.Add(seed, "gpt-x")
	f.Add([]byte(pricedAt("1")), "p/m")
	f.Fuzz(func(t *testing.T, data []byte, model string) {
		if file, err := parseList(data); err == nil {
			c := resolve(query{request: model, serviceTier: "flex"}, nil, file).Charge(&Tokens{Usage: usage(300, 10)}, time.Now())
			assert.GreaterOrEqual(t, c.Cost, 0.0)
		}
	})
}
