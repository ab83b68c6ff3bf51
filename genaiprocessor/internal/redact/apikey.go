package redact

import "strings"

// minKeyBody is the least that follows any prefix.
const minKeyBody = 16

// keyBodyLength returns the least length of what follows a vendor's prefix, or 0.
func keyBodyLength(prefix string) int {
	switch prefix {
	case "xoxa-", "xoxb-", "xoxe-", "xoxp-", "xoxr-", "xoxs-", "xoxc-", "xapp-", // Slack
		"sk-", "sk_", "rk_", "whsec_", // OpenAI, Anthropic, Langfuse, Stripe and others
		"glpat-", "glrt-", "gldt-", "glptt-", "glcbt-", "glft-", "gloas-", "glsoat-", "glimt-", "glagent-", // GitLab
		"glsa_", "glc_": // Grafana
		return minKeyBody
	case "ghp_", "gho_", "ghu_", "ghs_", "ghr_", "GOCSPX-", "NRAK-", "PMAK-", "sq0atp-", "sq0csp-",
		"gsk_", "xai-", "pplx-", "nvapi-", "tvly-", "pcsk_", "lsv2_", "csk-", "sbp_", "sntrys_", "sntryu_",
		"shpat_", "shpss_", "shpca_", "shppa_", "xkeysib-", "xsmtpsib-", "dckr_", "tskey-", "NRAA-", "NRII-", "NRIQ-",
		"dnkey-", "tfp_":
		return 20
	case "hf_", "r8_", "npm_", "pypi-", "dop_", "doo_", "ntn_", "lin_", "pul-", "figd_",
		"dor_", "pscale_", "rubygems_", "CCIPAT_", "CFPAT-", "bkua_", "nfp_", "rnd_", "fo1_", "fm2_", "HRKU-", "napi_",
		"sqa_", "sqp_", "squ_", "phx_", "pnu_", "pnb_", "rpa_", "jina_", "esecret_", "e2b_", "apify_", "tgp_", "wandb_",
		"hcaik_", "hcxik_", "duffel_", "shippo_", "mlsn_", "sgp_", "vcp_":
		return 30
	case "github_":
		return 40
	}
	return 0
}

// commonPrefixLength is keyBodyLength for prefixes that names and object ids also have.
// What follows must be random and of exactly this length.
func commonPrefixLength(prefix string) int {
	switch prefix {
	case "key-", "fc-": // Mailgun, Firecrawl
		return 32
	case "secret_": // Notion
		return 43
	}
	return 0
}

// prefixedKey examines the hyphen or underscore at s[i] as the end of a vendor's prefix.
func (sc *scanner) prefixedKey(s string, i int) int {
	const maxPrefix = 8
	if !is(s, i+minKeyBody, base64URL) || !is(s, i+minKeyBody/2, base64URL) {
		return 0
	}
	start := skipBack(s, i, alphanumeric, maxPrefix)
	switch prefix := s[start : i+1]; {
	case prefix == "sk_" && isStackFunction(s[i+1:skip(s[:min(len(s), i+maxNameLength)], i, word)]):
		return 0
	case prefix == "AGE-" && strings.HasPrefix(s[i:], "-SECRET-KEY-1"), prefix == "ops_" && strings.HasPrefix(s[i:], "_eyJ"): // age, 1Password
		return sc.keyBody(s, start, i+1, 2*minKeyBody, base64URL|base64Sign)
	case keyBodyLength(prefix) > 0:
		alphabet := base64URL
		if strings.HasPrefix(prefix, "gl") { // GitLab appends a route after a dot.
			alphabet |= dot
		}
		return sc.keyBody(s, start, i+1, keyBodyLength(prefix), alphabet)
	}
	if length := commonPrefixLength(s[start : i+1]); length > 0 && !is(s, start-1, hyphen|underscore) {
		if end := skip(s, i+1, alphanumeric); end == i+1+length && !is(s, end, hyphen|underscore) && classesIn(s[i:end])&digit != 0 {
			return sc.add(apiKey, s, start, end)
		}
	}
	return 0
}

// isStackFunction knows the rest of OpenSSL's names, such as sk_X509_NAME_new_null.
func isStackFunction(s string) bool {
	verb := skipBack(s, len(s), lower, len(s))
	return at(s, skip(s, 0, upper|digit)) == '_' && verb < len(s) && at(s, verb-1) == '_'
}

// dottedKey examines the dot at s[i] as the end of a prefix of SendGrid, Vault or Google.
func (sc *scanner) dottedKey(s string, i int) int {
	const maxPrefix, length = 5, 24
	switch start := skipBack(s, i, alphanumeric, maxPrefix); s[start:i] {
	case "SG", "hvs", "hvb", "ya29":
		return sc.keyBody(s, start, i+1, length, base64URL|dot)
	}
	return 0
}

func (sc *scanner) keyBody(s string, start, body, length int, alphabet class) int {
	const sample = 64
	end := skip(s[:min(len(s), body+sample)], body, alphabet)
	if !sc.enabled(apiKey) || end-body < length || !looksRandom(s[body:end]) {
		return 0
	}
	end = skip(s, end, alphabet)
	return sc.add(apiKey, s, start, skipBack(s, end, dot, end-body))
}

// looksRandom tells a key from a name such as npm_config_registry_fallback_timeout.
func looksRandom(s string) bool {
	for i := 0; i < len(s); i++ {
		end := skip(s, i, alphanumeric)
		if size := end - i; size >= 16 || size >= 10 && classesIn(s[i:end])&digit != 0 {
			return true
		}
		i = end
	}
	return classesIn(s)&alphanumeric == alphanumeric
}

// cloudKey examines a Google API key or an AWS access key id at s[start].
func (sc *scanner) cloudKey(s string, start int) int {
	const awsLength, googleBody = 20, 30
	if is(s, start-1, alphanumeric) {
		return 0
	}
	switch body := start + len("AIza"); s[start:body] {
	case "AIza":
		return sc.keyBody(s, start, body, googleBody, base64URL)
	case "AKIA", "ASIA":
		if end := skip(s, start, upper|digit); end-start == awsLength && !is(s, end, lower) {
			return sc.add(apiKey, s, start, end)
		}
	}
	return 0
}
