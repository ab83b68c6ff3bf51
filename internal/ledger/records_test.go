package ledger

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

var ofTool = tool("shell", 5, 0, 0, 1000).from("framework")

// logged gives the span that a record of the same call makes.
func (s span) logged(start, end int64) span {
	return s.with(semconv.FromLog, true).numbered(s.id+100).during(start, end)
}

func TestARecordAndItsSpanAreOneCall(t *testing.T) {
	record, oneTool, twoTools := ofFramework.logged(30, 1020), totals{tools: 1}, totals{tools: 2}
	for name, c := range map[string]struct {
		real, fromLog span
		want          totals
	}{
		"they only overlap":         {ofFramework, record, oneCall},
		"the span has no usage":     {ofFramework.using(0, 0), record, oneCall},
		"the span lacks reasoning":  {ofFramework.using(700, 50), record.with(semconv.UsageReasoning, 20), oneCall},
		"no duration, and late":     {ofFramework, ofFramework.logged(1100, 1100), oneCall},
		"no duration, and too late": {ofFramework, ofFramework.logged(1400, 1400), twoCalls},
		"the next call":             {ofFramework, ofFramework.logged(1010, 2000), twoCalls},
		"other tokens":              {ofFramework, record.using(300, 7), totals{calls: 2, input: 1000, output: 77}},
		"another model":             {ofFramework, record.model("o3"), twoCalls},
		"another response":          {ofFramework.response("a"), record.response("b"), twoCalls},
		"a tool":                    {ofTool, ofTool.logged(500, 1020), oneTool},
		"a tool's id, and late":     {ofTool.callID("c"), ofTool.callID("c").logged(1010, 1020), oneTool},
		"another call of the tool":  {ofTool.callID("c"), ofTool.callID("d").logged(500, 1020), twoTools},
		"another tool":              {ofTool, ofTool.with(semconv.ToolName, "edit").logged(500, 1020), twoTools},
	} {
		for _, trace := range []uint64{1, 2} {
			t.Run(fmt.Sprint(name, " in trace ", trace), func(t *testing.T) {
				spans := []span{c.real.in(1), c.fromLog.in(trace)}
				assert.Equal(t, c.want, deliver(t, spans))
				assert.Equal(t, c.want, deliver(t, oneByOne(spans)...))
				slices.Reverse(spans)
				assert.Equal(t, c.want, deliver(t, oneByOne(spans)...))
			})
		}
	}
}

func TestARecordStandsForOneSpanOfItsOwnProcess(t *testing.T) {
	record, bare := ofFramework.logged(30, 1020).in(9), ofFramework.using(0, 0)
	for name, spans := range map[string][]span{
		"two spans":        {record, bare.in(1), bare.in(2)},
		"another process":  {record, bare.in(1).on("elsewhere")},
		"one in its trace": {record, bare.in(9), bare.in(2)},
	} {
		assert.Equal(t, totals{calls: 2, input: 700, output: 70}, deliver(t, oneByOne(spans)...), name)
	}
}
