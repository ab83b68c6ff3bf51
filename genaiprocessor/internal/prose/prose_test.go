package prose_test

import (
	"maps"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/prose"
)

func TestIsSentence(t *testing.T) {
	for _, text := range []string{
		"Summarise the latest biopsy results", "Tell Zora About Her Biopsy", "what is it", "Cancer risk?", "Book flights.", "a\nb",
		"Bitte erkläre alles", "Найди последние результаты анализа крови", "我的活检结果", "ฉันเป็นมะเร็งหรือเปล่าครับ",
	} {
		assert.True(t, prose.IsSentence(text, prose.MaxNameWords), text)
	}
	for _, text := range []string{
		"", "a.very.long.dotted.name.of.a.method", "Senior Research Analyst", "Senior Vice President of Global Marketing", "Sr. Analyst",
		"Delegate work to coworker", "provider attempt 1: Amazon Bedrock", "request handler - /a/:id", "What-If Planner", "My Travel Agent",
		"Customer support triage agent v2", "executing api route (app) /api/chat/route", "高级研究分析师",
		"streaming response from {model!r} took {duration:.2f}s",
	} {
		assert.False(t, prose.IsSentence(text, prose.MaxNameWords), text)
	}
}

func TestQuotes(t *testing.T) {
	assert.True(t, prose.Quotes("search biopsy", "biopsy"))
	assert.True(t, prose.Quotes("Writer.Zora's biopsy res….execute", "Zora's biopsy results of today"))
	assert.False(t, prose.Quotes("should_continue", "continue"))
	assert.False(t, prose.Quotes("run end", "end"))
	assert.True(t, prose.IsCutFrom("Review Zora biop...", "Review Zora biopsy and tell her"))
	assert.False(t, prose.IsCutFrom("Head of Research", "Head of Research is your role"))
}

func TestStrings(t *testing.T) {
	want := map[string]string{"q": "a biopsy", "to": "c"}
	for _, text := range []string{`{"q":"a biopsy","n":1,"to":["c"]}`, `{'q': 'a biopsy', 'to': ['c']}`, `{\"q\":\"a biopsy\",\"to\":\"c\"}`} {
		assert.Equal(t, want, maps.Collect(prose.Strings(text, "find.biopsy")), text)
		assert.Empty(t, maps.Collect(prose.Strings(text, "a title")), text)
	}
}
