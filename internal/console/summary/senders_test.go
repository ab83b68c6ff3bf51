package summary

import (
	"fmt"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/console/advice"
	"github.com/otelcol-genai/otelcol-genai/internal/freetext"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

func described(findings []Finding) (lines []string) {
	for _, f := range findings {
		lines = append(lines, fmt.Sprintf("%s %s %s %d", f.Kind, f.Scope, f.Key, f.Count))
	}
	return lines
}

func namesOf(view Senders) (names []string) {
	for _, service := range view.Services {
		names = append(names, service.Name)
	}
	return names
}

func TestSendersHaveTheirCountsAndFindings(t *testing.T) {
	var reviewed freetext.Allowlist
	reviewed.Add("span:app.title")
	s := New(Settings{MaxBytes: 6 << 20, Window: window, Reviewed: reviewed})
	s.send(t,
		spanSpec{"shop", "inner", 1, 2, 1, false, chat(10, attributes{semconv.RemovedClasses: []any{"output", "input"}, semconv.InputMessages: prose})},
		spanSpec{"shop", "outer", 1, 1, 0, false, chat(10, attributes{"app.title": prose})},
		spanSpec{"shop", "outer", 2, 1, 0, false, chat(20, attributes{semconv.RequestModel: "", semconv.ConversationID: ""})},
		spanSpec{"shop", "acme", 3, 1, 0, false, attributes{semconv.Unrecognised: true, semconv.UncountedUsage: "acme.tokens_in", "acme.model": "SECRET"}},
		spanSpec{"shop", "http", 4, 1, 0, false, attributes{"note.0": prose, "note.1": prose}},
	)
	shop := s.Senders(Query{}).Services[0]
	assert.Equal(t, Counts{Spans: 5, Calls: 2, Tokens: 32}, shop.Counts, "the repeat counts once")
	var scopes []string
	for _, scope := range shop.Scopes {
		scopes = append(scopes, fmt.Sprint(scope.Name, scope.Dialects, scope.Removed))
	}
	assert.Equal(t, []string{"acme[unrecognised] []", "inner[semconv] [input output]", "outer[semconv] []", "http[] []"}, scopes)
	assert.Equal(t, []string{
		"unrecognised acme  1", "uncounted_usage acme acme.tokens_in 1", "free_text http note.* 2", "no_model outer  1", "no_session outer  1",
	}, described(shop.Findings))
	assert.Equal(t, []string{"allowed_text inner gen_ai.input.messages 1", "allowed_text outer app.title 1"}, described(shop.AllowedText))
	assert.Contains(t, shop.Findings[0].YAML, "{from: acme.model, to: gen_ai.request.model}")
	assert.NotRegexp(t, "SECRET|"+prose, fmt.Sprint(shop))
}

func TestSendersAreOrderedAndFiltered(t *testing.T) {
	s := newSummary()
	s.send(t,
		spanSpec{service: "a-web", attributes: attributes{"note": prose}},
		spanSpec{service: "api", attributes: chat(1, nil)},
		spanSpec{service: "api-2", attributes: chat(1, attributes{semconv.ConversationID: ""})},
		spanSpec{service: "bot", attributes: chat(1, attributes{"note": prose})},
	)
	all := s.Senders(Query{Limit: 3})
	assert.Equal(t, []string{"bot", "api-2", "api"}, namesOf(all))
	assert.Equal(t, []any{4, 3, []KindCount{{advice.FreeText, 2}, {advice.NoSession, 1}}}, []any{all.Matching, all.NeedAttention, all.ByFinding})
	assert.Equal(t, []string{"api"}, namesOf(s.Senders(Query{Service: "api"})))
	assert.Equal(t, []string{"api-2", "api"}, namesOf(s.Senders(Query{Service: "AP"})))
	assert.Equal(t, []string{"bot", "a-web"}, namesOf(s.Senders(Query{Only: "free_text"})))
}

func TestASampleIsWeighted(t *testing.T) {
	s := newSummary()
	s.AddTraces(spans(t, spanSpec{trace: 1, id: 1, attributes: chat(9, nil)}, spanSpec{trace: 2, id: 1, attributes: chat(4, nil)}), Weights{8, 1}, nil)
	assert.Equal(t, Counts{Spans: 9, Calls: 9, Tokens: 85}, s.Senders(Query{}).Total)
	assert.EqualValues(t, 10, s.Runs(Query{}).Runs[0].Tokens, "a run is itself")
}

func TestAllLeavesWithTheWindow(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := newSummary()
		s.NoteSampling()
		s.send(t, spanSpec{service: "shop", trace: 1, id: 1, attributes: chat(9, attributes{"note": prose})}, spanSpec{service: "once"})
		s.AddMetrics(counter(t, semconv.MetricSpendTokens, 1, 9, attributes{}))
		time.Sleep(window * 2 / 3)
		s.send(t, spanSpec{service: "shop", trace: 2, id: 1, attributes: chat(4, nil)})
		view := s.Senders(Query{})
		assert.Equal(t, []any{true, 1, int64(15)}, []any{view.Sampled, view.NeedAttention, view.Total.Tokens})

		time.Sleep(window * 2 / 3)
		view = s.Senders(Query{})
		assert.Equal(t, []any{false, 0, int64(5), []string{"shop"}}, []any{view.Sampled, view.NeedAttention, view.Total.Tokens, namesOf(view)})
		assert.Len(t, s.Runs(Query{}).Runs, 1)
		assert.Equal(t, []int64{0, 9}, []int64{s.Usage(Query{}).Total.Tokens(), s.Usage(Query{}).SinceStart.Tokens()})

		time.Sleep(window)
		s.Expire()
		assert.Equal(t, []int{0, 0, 0}, []int{s.senders.bySender.Weight(), s.traces.bytes, s.usage.bytes})
	})
}

func TestSendersAndTheirKeysAreBounded(t *testing.T) {
	s := newSummary()
	for i := range 2000 {
		s.send(t, spanSpec{service: fmt.Sprint("s", i)}, spanSpec{service: "wordy", attributes: attributes{fmt.Sprint("k", i): prose}})
	}
	view := s.Senders(Query{Service: "wordy"})
	assert.True(t, view.Crowded)
	assert.Less(t, view.ServiceCount, 1000)
	require.Len(t, view.Services[0].Findings, maxMarks+1)
	assert.Equal(t, fmt.Sprint("free_text  @other_keys ", 2000-maxMarks), described(view.Services[0].Findings)[0])
}

func TestTextThatTheGateHasKeptIsToldApart(t *testing.T) {
	s := newSummary()
	kept := attributes{"own.input": prose, semconv.ToolName: "Delegate work to coworker", semconv.UserID: "ann@example.com", semconv.ExceptionMessage: prose}
	s.send(t, spanSpec{scope: "closed", attributes: chat(1, kept)}, spanSpec{scope: "open", attributes: chat(1, with(kept, attributes{semconv.Input: prose}))},
		spanSpec{scope: "embedder", attributes: chat(1, attributes{semconv.OperationName: "embeddings", semconv.ConversationID: ""})})
	assert.Equal(t, []string{
		"free_text closed own.input 1", "free_text closed user.id 1", "free_text open user.id 1",
		"wordy_name closed gen_ai.tool.name 1", "wordy_name open gen_ai.tool.name 1",
	}, described(s.Senders(Query{}).Services[0].Findings))
}
