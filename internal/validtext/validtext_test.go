package validtext

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestRepair(t *testing.T) {
	assert.Equal(t, "café", Repair("café"))
	assert.Equal(t, "caf\uFFFD!", Repair("caf\xc3\xc3!"))
}
