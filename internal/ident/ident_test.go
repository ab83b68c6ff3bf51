package ident

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestIdentifiers(t *testing.T) {
	for _, s := range []string{
		"", "acme", "550e8400-e29b-41d4-a716-446655440000", "openai/gpt-4o:latest", "auth0|42", "v1.2.3+build",
		"Zürich", "Москва", strings.Repeat("a", 128),
	} {
		assert.True(t, Is(s), s)
		assert.True(t, IsName(s), s)
	}
}

func TestFreeText(t *testing.T) {
	for _, s := range []string{
		"two words", "two\nlines", "no\u00a0break", "a,b", `{"a":1}`, "[1]", "/find?q=x", "a%20b", "key=value",
		"我的密码是什么", "สวัสดีครับ", "🙂", "a\xff", "a\x00", strings.Repeat("a", 257),
	} {
		assert.False(t, Is(s), s)
		assert.False(t, IsName(s), s)
	}
}

func TestNamesThatAreNoIdentifiers(t *testing.T) {
	for _, s := range []string{"user@example.com", "claude@20250101", strings.Repeat("a", 129), strings.Repeat("a", 256)} {
		assert.False(t, Is(s), s)
		assert.True(t, IsName(s), s)
	}
}
