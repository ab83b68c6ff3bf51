package join

import (
	"time"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/nearby"
)

const (
	rememberedSenders = 10_000
	// probation is how long a new sender's spans wait for records that it may never send.
	probation = time.Minute
)

// habit is what is known of a sender.
type habit struct {
	since        time.Time
	sendsRecords bool
}

func mergeHabits(old, added habit) habit {
	return habit{old.since, old.sendsRecords || added.sendsRecords}
}

// NoteRecords notes that a sender puts content in log records.
func (m *Memory) NoteRecords(sender nearby.Origin) {
	m.senders.Put(sender, habit{time.Now(), true}, mergeHabits)
}

// maySendRecords is for a sender's span that lacks content.
func (m *Memory) maySendRecords(sender nearby.Origin) bool {
	m.senders.Put(sender, habit{since: time.Now()}, mergeHabits)
	known, _ := m.senders.Get(sender)
	return known.sendsRecords || time.Since(known.since) < probation
}
