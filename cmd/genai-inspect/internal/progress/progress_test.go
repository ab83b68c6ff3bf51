package progress

import (
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOnlyLargeFilesShowProgress(t *testing.T) {
	for size, want := range map[int64]string{
		100:      "",
		2 * step: "\rf: 8 MiB (50%)\rf: 16 MiB (100%)\r" + strings.Repeat(" ", 16) + "\r",
	} {
		var terminal strings.Builder
		reader := &Reader{Source: bytes.NewReader(make([]byte, size)), Terminal: &terminal, Name: "f", Size: size}
		copied, err := io.Copy(io.Discard, reader)
		require.NoError(t, err)
		reader.Clear()
		assert.Equal(t, size, copied)
		assert.Equal(t, want, terminal.String())
	}
}
