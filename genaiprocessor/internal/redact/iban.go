package redact

import (
	"strconv"
	"strings"
)

// ibanLengths is indexed by the two letters of a country.
var ibanLengths = func() (table [26][26]int8) {
	for entry := range strings.FieldsSeq(`
		AD24 AE23 AL28 AT20 AZ28 BA20 BE16 BG22 BH22 BI27 BR29 BY28 CH21 CR22 CY28 CZ24 DE22 DJ27 DK18 DO28
		EE20 EG29 ES24 FI18 FK18 FO18 FR27 GB22 GE22 GI23 GL18 GR27 GT28 HN28 HR21 HU28 IE22 IL23 IQ23 IS26
		IT27 JO30 KW30 KZ20 LB28 LC32 LI21 LT20 LU20 LV21 LY25 MC27 MD24 ME22 MK19 MN20 MR27 MT31 MU30 NI28
		NL18 NO15 OM23 PK24 PL28 PS29 PT25 QA29 RO24 RS22 RU33 SA24 SC31 SD18 SE24 SI19 SK24 SM27 SO23 ST25
		SV28 TL23 TN24 TR26 UA29 VA22 VG24 XK20 YE30`) {
		length, _ := strconv.ParseInt(entry[2:], 10, 8) // The list above has two digits each.
		table[entry[0]-'A'][entry[1]-'A'] = int8(length)
	}
	return table
}()

// iban examines the two letters and two digits at s[start].
func (sc *scanner) iban(s string, start int) int {
	const head = 4
	length := int(ibanLengths[s[start]|0x20-'a'][s[start+1]|0x20-'a'])
	if length == 0 {
		return 0
	}
	end, remainder := start+head, 0
	for range length - head {
		if c := at(s, end); c == ' ' || c == '-' {
			end++
		}
		if !is(s, end, alphanumeric) {
			return 0
		}
		remainder = mod97(remainder, s[end])
		end++
	}
	for i := range head {
		remainder = mod97(remainder, s[start+i])
	}
	if remainder != 1 || is(s, end, alphanumeric) {
		return 0
	}
	return sc.add(iban, s, start, end)
}

func mod97(remainder int, c byte) int {
	if c <= '9' {
		return (remainder*10 + int(c-'0')) % 97
	}
	return (remainder*100 + int(c|0x20-'a') + 10) % 97
}
