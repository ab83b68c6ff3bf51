package genaispan

import (
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
)

// How far the times that describe one call may differ.
const (
	// ClockSlack allows for SDKs that round start times to the millisecond.
	ClockSlack = pcommon.Timestamp(5 * time.Millisecond)
	// RecordDelay is how long after its call's end a log record may be written.
	RecordDelay = pcommon.Timestamp(250 * time.Millisecond)
)
