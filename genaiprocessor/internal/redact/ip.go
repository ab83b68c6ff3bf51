package redact

func (sc *scanner) ipv4(s string, start int) int {
	end := ipv4End(s, start)
	if end == 0 || isVersionPlace(s, start) || sc.topicAt(s, start) == versionTopic {
		return 0
	}
	return sc.add(ipAddress, s, start, end)
}

// ipv4End returns the end of the address at s[i], or 0.
func ipv4End(s string, i int) int {
	for octet := range 4 {
		if octet > 0 {
			next := skipDot(s, i)
			if next == i {
				return 0
			}
			i = next
		}
		end := skip(s, i, digit)
		if size := end - i; size == 0 || size > 3 || size == 3 && s[i:end] > "255" {
			return 0
		}
		i = end
	}
	if is(s, i, letter) || at(s, i) == '.' && is(s, i+1, digit) {
		return 0
	}
	return i
}

// isVersionPlace knows Chrome/120.0.0.0 and opencv==4.9.0.80.
func isVersionPlace(s string, i int) bool {
	switch at(s, i-1) {
	case '/':
		product := skipBack(s, i-1, letter, maxWordLength)
		return is(s, product, upper) && is(s, product+1, lower) && at(s, product-1) != '/'
	case '=':
		return oneOf(at(s, i-2), "=<>~") && is(s, i-3, alphanumeric)
	}
	return false
}

// ipv6 examines the colon at s[i] as the first of a global, local or multicast address.
func (sc *scanner) ipv6(s string, i int) int {
	start := i - 4
	if !oneOf(at(s, start), "23fF") || skip(s, start, hex) != i || is(s, start-1, word) {
		return 0
	}
	isSlice := at(s, start-1) == '[' && is(s, start-2, word) && isDigits(s[start:i]) && at(s, i+1) == ':'
	inLongerRow := at(s, start-1) == ':' && skipBack(s, start-1, hex, 4) == start-5
	if isSlice || inLongerRow {
		return 0
	}
	const full = 8
	count, shortened := 1, false
	for count <= full && at(s, i) == ':' {
		next := i + 1
		if at(s, next) == ':' && !shortened {
			next++
			i, shortened = next, true
		}
		if end := ipv4End(s, next); end > 0 {
			i, count = end, count+2
			break
		}
		end := skip(s, next, hex)
		if end == next || end-next > 4 {
			break
		}
		i, count = end, count+1
	}
	// One group more may be a port.
	if is(s, i, word) || !shortened && count < full || at(s, i) == ':' && count > full || classesIn(s[start:i])&digit == 0 {
		return 0
	}
	return sc.add(ipAddress, s, start, i)
}
