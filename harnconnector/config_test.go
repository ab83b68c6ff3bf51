package harnconnector

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestValidate(t *testing.T) {
	require.NoError(t, createDefaultConfig().(*Config).Validate())
	require.EqualError(t, (&Config{}).Validate(), "default_service_name must not be empty\nmax_calls must be above zero, not 0")
}
