package digest

import (
	"crypto/hmac"
	"crypto/sha256"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOfIsATruncatedHMAC(t *testing.T) {
	hasher := New("key")
	for _, size := range []int{0, 1, 1023, 1024, 1025, 5000} {
		text := strings.Repeat("é", size)[:size]
		mac := hmac.New(sha256.New, []byte("key"))
		mac.Write([]byte(text))
		assert.Equal(t, fmt.Sprintf("hmac-sha256:%x:%d", mac.Sum(nil)[:16], size), hasher.Of(text))
	}
}

func TestOfDependsOnTheKey(t *testing.T) {
	assert.NotEqual(t, New("one").Of("yes"), New("two").Of("yes"))
}

func TestOnlyAnExactDigestIsNotHashedAgain(t *testing.T) {
	hasher := New("key")
	digest := hasher.Of("yes")
	assert.Equal(t, digest, hasher.Of(digest))

	sum := strings.Repeat("a", 32)
	for _, text := range []string{
		digest + " and more", "see " + digest, digest + "\n", strings.ToUpper(digest),
		prefix + sum, prefix + sum + ":", prefix + sum + "a:3", prefix + sum[1:] + ":3",
		prefix + sum[:13] + "secret" + sum[:13] + ":3", prefix + sum + ":1x1", prefix + sum + ":4111111111111111",
	} {
		assert.False(t, Is(text), text)
		assert.True(t, Is(hasher.Of(text)), text)
	}
}
