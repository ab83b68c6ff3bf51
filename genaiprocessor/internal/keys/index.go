package keys

import "strings"

// maxIndexDigits is far above the positions in any real list.
const maxIndexDigits = 6

// HasAbsurdIndex reports whether the name, after a prefix of this length, has an
// index that cannot be a position. Only a Known key can have one.
func (k *Key) HasAbsurdIndex(prefix int) bool {
	if !k.longNumber {
		return false
	}
	for step := range strings.SplitSeq(k.Name[prefix:], ".") {
		if len(step) > maxIndexDigits && strings.Trim(step, "0123456789") == "" {
			return true
		}
	}
	return false
}

func hasLongNumber(name string) bool {
	digits := 0
	for i := 0; i < len(name) && digits <= maxIndexDigits; i++ {
		if digits++; name[i]-'0' > 9 {
			digits = 0
		}
	}
	return digits > maxIndexDigits
}
