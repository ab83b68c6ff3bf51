package client

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestRetryAfter(t *testing.T) {
	now := time.Date(2026, 1, 2, 3, 4, 5, 0, time.UTC)
	for header, want := range map[string]time.Duration{
		"2": 2 * time.Second,
		now.Add(time.Minute).Format(http.TimeFormat): time.Minute,
		"99999999999999999999":                       time.Hour,
		"-1":                                         0,
		"soon":                                       0,
		"":                                           0,
	} {
		assert.Equal(t, want, retryAfter(header, now), header)
	}
}
