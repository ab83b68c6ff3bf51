package redact

import (
	"encoding/base64"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Secrets are built in parts so that secret scanners do not flag this file.
const (
	random   = "Zx81Qm4Tb7Lw0Pc3Vn6Hs9Kd2Jf5Gr8Ya1Ue4Io"
	hexKey   = "9f86d081884c7d65" + "9a2feaa0c55ad015"
	pemBegin = "-----BEGIN RSA PRIVATE" + " KEY-----"
	pemEnd   = "-----END RSA PRIVATE" + " KEY-----"
	webToken = "ey" + "JhbGciOiJIUzI1NiJ9." + "ey" + "JzdWIiOiIxIn0." + random
	digest   = "hmac-sha256:4111111111111111abcdef0123456789:12"
)

// marked finds «kind|text», which stands for text in the input and for its label in the output.
var marked = regexp.MustCompile(`(?s)«(\w+)\|(.*?)»`)

func unmark(s string) (input, want string) {
	return marked.ReplaceAllString(s, "$2"), marked.ReplaceAllString(s, "[REDACTED:$1]")
}

func newRedactor(tb testing.TB, patterns ...Pattern) *Redactor {
	r, err := New(nil, patterns)
	require.NoError(tb, err)
	return r
}

var textCases = []string{
	"Write to «email|jo.o'brien+x@mail.example.co.uk».", "<«email|josé@münchen.de»>", "请发到«email|li@example.cn»谢谢",
	"«email|ａｂ＠ｅｘａｍｐｌｅ．ｊｐ»", "b'«email|a@example.com»'", "logo@2x.png react@18.2.0 git@github.com:a/b @jo",
	`[{"role":"user","content":"write to «email|user@example.com» abo`, `{"a":"hi\n«email|jo\u0040example.com»\\n\"x`,
	"/find?to=«email|jo%40example.com»&next=%2Fa%3Fto%3D«email|al%2540example.com»", "100% of 5%",

	"«phone|+44 20 7946 0958», «phone|(415) 555-0132», «phone|1-800-555-0199», «phone|415.555.0132».",
	"«phone|+14155550132» «phone|+1 (415) 555-0132» 3 times", "«phone|06 12 34 56 78» or «phone|090-1234-5678»",
	"call me at «phone|4155550132»", "电话：«phone|13800138000»。", "«phone|415\u2011555\u20110132»",
	"order 415-555-0132, call at 1700000000, 4155550132, +37.7749295, 01-02-2024 10:30, +1 000 000",

	"«payment_card|4111 1111 1111 1111» 12/28", "«payment_card|3782-822463-10005», «payment_card|5555555555554444».",
	"卡号«payment_card|4111\u00a01111\u00a01111\u00a01111»。", "card «payment_card|4222222222222»",
	"4111111111111112 s-1700000000000123 0.4111111111111111 4111111111111111.5 ord-4111111111111111",

	"«iban|DE89 3704 0044 0532 0130 00» and «iban|GB82WEST12345698765432».", "DE89370400440532013001",
	"«ssn|536-90-4399», SSN: «ssn|536904399»", "000-12-3456 536904399 PO-536-90-4399",

	"«ip_address|203.0.113.7»:8080 [«ip_address|2001:db8::1»]:443 «ip_address|fe80::1ff:fe23:4567:890a».",
	"«ip_address|2001:0db8:85a3:0000:0000:8a2e:0370:7334» http://«ip_address|10.0.0.1»/",
	"v1.2.3.4 version 1.2.3.4 1.2.3.4.5 300.1.1.1 Chrome/120.0.0.0 cv==4.9.0.80 a[2000::2] face::add 00:1a:2b:3c:4d:5e",
	"2024-01-02T03:04:05.678+01:00 550e8400-e29b-41d4-a716-446655440000 [0.12, -0.5e-7] 2024-01-02 03:04:05",

	"«api_key|sk-" + "proj-" + random + "», «api_key|gh" + "p_" + random + "» «api_key|AK" + "IAABCDEFGH23456789»",
	"«api_key|AI" + "za" + random + "» «api_key|ya" + "29." + random + "». «api_key|S" + "G." + random + "»",
	"sk-learn-is-a-library-for-python task-" + random + " npm_config_registry_fallback_timeout_ms",
	"t «jwt|" + webToken + "».", "Authorization: Bearer «jwt|" + webToken + "»",
	"a «private_key|" + pemBegin + "\n" + random + "\n" + pemEnd + "» b", "«private_key|" + pemBegin + `\n` + random + `\nZx»`,
	"It starts with " + pemBegin + " and goes on.",

	"postgres://«credential|app:p@s/s»@db.example.com/x", "redis://«credential|:p/w#1»@cache:6379", "http://h:80/?a=«email|a@b.co»",
	`-H 'Authorization: Basic «credential|dXNlcjpwYXNz»' -u jo:«credential|swordfish» x`, "Cookie: «credential|a=1; b=\"2\"»\nHost: h",
	"Bearer «credential|" + random + "», the bearer of news", "/b?sv=1&sig=«credential|" + random + "%3D»&x=1", "Authorization: Bearer $TOKEN",

	"PASSWORD=«secret_field|swordfish» A=1", "?token=«secret_field|a%26b»&b=1", "Pwd=«secret_field|a1;b»;User Id=x",
	"password: «secret_field|swordfish»\nb: 1", "My password is «secret_field|hunter2».", "API key: «secret_field|abc123» ok",
	`{"env":"PASSWORD=«secret_field|abc123xyz»"}`, `{"password":"«secret_field|a\"b\\»","n":1`, `{"password": "«secret_field|cut he»`,
	`"{\"api_key\":\"«secret_field|a\\\"b»\",\"n\":1}`, `{"secrets":{"a":["«secret_field|x»",true]},"b":"y`,
	`{"name":"Authorization","value":"«credential|x y»"},["x-api-key","«secret_field|k»"],`, `{"required":["password","user"],`,
	"login --password «secret_field|swordfish» -v", "<password>«secret_field|a b»</password>", "密码：«secret_field|abc123»，好",
	`{"password":{"type":"string","description":"x"`, `input("Password: ") + "x"`, "f(api_key=api_key, token=os.getenv(A), password: str)",
	"max_tokens=100 PWD=/home/a1 the password is wrong; Unexpected token: foo",

	"«email|jo [at] example [dot] org», «email|a.b(at)example.org» «email|jo dot li at example dot co dot uk» «email|jo&#x40;example.org»",
	"rows[at].name, look at the dot product; ssh -p 22 ci@host.example.org; a@w.view(-1); wg-quick@wg0.service",
	"ssh failed for «email|ci@example.org», «email|jo@example.org»(work), out/«email|jo@example.org».json",
	"«phone|030/5550 1234», «phone|0221 / 555012»; mi móvil es «phone|699 12 34 56»", "text: 12345678, sizes: 256 512 1024, 03/2024, /a/012/3456789, 010/2024-01-02",
	"«payment_card|4111  1111  1111  1111», «payment_card|4111 1111 1111\n1111»", "4111\n1111\n1111\n1111, 4111  1111  1111  1112",
	"IBAN«iban|DE89370400440532013000», «ssn|536904399» is my SSN, «ip_address|198[.]51[.]100[.]7» 537.36.1234",

	"«api_key|da" + "pi" + hexKey + "» «api_key|S" + "K" + hexKey + "» «api_key|ke" + "y-" + hexKey + "» «api_key|nf" + "p_" + random + "»",
	"cache-key-" + hexKey + " AC" + hexKey + " " + hexKey + " SK" + hexKey + "00", "/bot«api_key|123456789:A" + "A" + random[:33] + "»/getMe",
	"https://discord.com/api/webhooks/«api_key|1234/" + random + "» https://example.com/services/" + random,
	"KEY_TOKEN=«api_key|gh" + "p_" + random + "» id_token=«jwt|" + webToken + "»&a=1 OPENAI_KEY=«secret_field|" + hexKey + "»",
	"Private-Lines: 2\n«private_key|" + random + "\nAb==»\nPrivate-MAC: x",
	"«private_key|" + base64.StdEncoding.EncodeToString([]byte(pemBegin+random)) + "»",
	base64.StdEncoding.EncodeToString([]byte("-----BEGIN CERTIFICATE-----" + random)),

	"«api_key|AGE-SECRET-" + "KEY-1" + strings.ToUpper(random) + "» «api_key|dp." + "pt." + random + "» «api_key|abc8" + "Q~" + random[:34] + "».",
	"«api_key|gl" + "pat-" + random + ".01a2b3c4d». «api_key|pat" + random[:14] + "." + hexKey + hexKey + "» «api_key|EA" + "A" + random + random + random + "»",
	"«jwt|" + base64.StdEncoding.EncodeToString([]byte(webToken)) + "» sk_X509_EXTENSION_new_reserve(x) 1e+4294967296",
	"curl -u «email|jo@example.org»:«credential|swordfish» x; curl --user jo:'«credential|a b»' x; perldoc -u A::B",
	"«phone|555 0132» office\n«phone|(21) 555-013»-Fax, «phone|2025550132» (mobile)", "my new number is «phone|5550132». Desk: «phone|55 50 13 24»",
	"1200000 mobile users, 12 500 000 messages, messages: 12 500 000, work 1990-2005, your order number is 5550132, message=[123 34 105 110 116 49]",
	"card «payment_card|501800000009», my card ending soon is «payment_card|180000000000002»", "501800000009 card: 1700000000004",

	"mysqldump -u a -p«credential|swordfish» db; redis-cli -a '«credential|a b»' ping", "docker login -u a -p «credential|swordfish» r",
	"mysql -p shop; mkdir -p a1; docker run --name mysql -p3306:3306 x; mysql x | grep -p1",
	"sqlplus hr/«credential|swordfish»@db app:«credential|a/b»@tcp(db)/x", "npm i a/b@next %s:%s@tcp(db) amqp://<user>:${PASSWORD}@mq.example.com",
	"- name: API_TOKEN\n  value: «secret_field|abc123»\n- name: MODE\n  value: abc123", `<p name="db.password" value="«secret_field|x»"/>`,
	"Password: «secret_field|Swordfish» # old", "Mein Passwort ist «secret_field|abc123»", "la contraseña es «secret_field|abc123»",
	"the password of my router is «secret_field|blue7fox».", "The API key we use in CI: «secret_field|" + hexKey + "»",
	"the password for it is wrong. The cache key for it is " + hexKey + ". A token for this model is 4chars",
	"ALTER USER a IDENTIFIED BY '«secret_field|swordfish»'; users are identified by name",
	`"token":"USDC","password":"Confirm your new password","secret":"«secret_field|Enter your castle»","pin_token":"«secret_field|ABCD»"`,

	digest, "password=[REDACTED:email]", `"token":"[inline image/png, 12 bytes]"`, "password: …[truncated, 70000 bytes total]",
	"[inline a/b, «payment_card|4111111111111111» bytes] [REDACTED:«email|a@example.com»]",
}

// allCases seeds the tests of properties.
var allCases = slices.Concat(textCases, declarationCases, quotationCases, personalCases, tableCases)

func TestText(t *testing.T) { checkTexts(t, textCases) }

func checkTexts(t *testing.T, cases []string) {
	r := newRedactor(t)
	for _, c := range cases {
		input, want := unmark(c)
		counts, wantCounts := make([]int64, builtins), make([]int64, builtins)
		for _, m := range marked.FindAllStringSubmatch(c, -1) {
			wantCounts[slices.Index(r.Names(), m[1])]++
		}
		if assert.Equal(t, want, r.Text(input, counts)) {
			assert.Equal(t, wantCounts, counts, input)
			assert.Equal(t, input != want, r.Finds(input), input)
			assert.False(t, r.Finds(want), want)
		}
	}
}

func TestEachDetectorCanBeDisabled(t *testing.T) {
	for _, name := range Detectors() {
		r, err := New([]string{name}, nil)
		require.NoError(t, err)
		assert.NotContains(t, r.Names(), name)
		for _, c := range allCases {
			input, _ := unmark(c)
			label := labelPrefix + name + "]"
			assert.Equal(t, strings.Count(input, label), strings.Count(r.Text(input, nil), label), input)
		}
	}
}

func TestPatterns(t *testing.T) {
	r := newRedactor(t, Pattern{"staff", `staff (\d+)`}, Pattern{"shout", `[A-Z]{8}`}, Pattern{"head", `^\d{3}`},
		Pattern{"account", `CORP\\\w+`}, Pattern{"badge", `工号：(\d+)`}, Pattern{"note", `(?i)note: (.+)`})
	for _, c := range []string{
		"staff «staff|12», «email|a@example.com»", `staff\u0020«staff|12»`, "«head|123»456", `«account|CORP\tom»`,
		"工号：«badge|7»", "NOTE: «note|a »[REDACTED:email]«note| b»", digest,
	} {
		input, want := unmark(c)
		assert.Equal(t, want, r.Text(input, make([]int64, len(r.Names()))))
	}
}

func TestNewRejectsMistakes(t *testing.T) {
	_, err := New([]string{"mail"}, nil)
	require.ErrorContains(t, err, `unknown detector "mail": use one of email, `)
	for p, want := range map[Pattern]string{
		{"a", "("}: "missing closing )", {"a", "x*"}: "empty string", {"a", `x|\b`}: "empty string", {"a", ""}: "empty string",
		{"a b", "x"}: "must be a letter", {"", "x"}: "must be a letter", {"email", "x"}: "already used", {"first", "x"}: "already used",
	} {
		_, err := New(nil, []Pattern{{"first", "y"}, p})
		assert.ErrorContains(t, err, want, p)
	}
}

func TestIsSecretName(t *testing.T) {
	for name := range strings.FieldsSeq("password api_key x-api-key accessToken db.password PGPASSWORD APIKey AWS_SECRET_ACCESS_KEY Set-Cookie password2 token api_keys SecretString secret_b64 password_hash senha") {
		assert.True(t, IsSecretName(name), name)
	}
	for name := range strings.FieldsSeq("max_tokens token_count tokenizer key_points key primary_key nextPageToken eos_token has_password secretary api_key_id time_to_first_token") {
		assert.False(t, IsSecretName(name), name)
	}
}

// Names are ruled out by their last letters first, which must let every secret's through.
func TestEverySecretNameIsFoundAsAMember(t *testing.T) {
	r, err := New(nil, nil)
	require.NoError(t, err)
	names := slices.Concat([]string{frenchPassword, "contraseña", "api_key", "api_keys", "secret_string"}, slices.Concat(secretSuffixes[:]...))
	for _, form := range formWords {
		names = append(names, "password_"+form)
	}
	for _, name := range slices.AppendSeq(names, maps.Keys(secretWords)) {
		for _, spelling := range []string{name, "my " + name, "my_" + name, "my" + strings.ToUpper(name[:1]) + name[1:]} {
			assert.NotContains(t, r.Text(`see {"`+spelling+`": "hunter2!x"`, nil), "hunter2", spelling)
		}
	}
}

func TestCleanTextAllocatesNothing(t *testing.T) {
	r := newRedactor(t)
	for _, s := range []string{prose, record} {
		assert.Zero(t, testing.AllocsPerRun(10, func() { r.Text(s, nil) }))
	}
}
