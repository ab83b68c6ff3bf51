package genaiconsoleexporter

import (
	"net"
	"net/http"
	"net/netip"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/glob"
)

// onlyForHosts refuses a request under any other name. Otherwise a web site could point
// its own name at this address, and have the operator's browser read the page for it.
func onlyForHosts(cfg *Config, next http.Handler) http.Handler {
	own, allowed := hostOf(cfg.ServerConfig.NetAddr.Endpoint), glob.NewList(cfg.AllowedHosts...)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		host := hostOf(r.Host)
		address, _ := netip.ParseAddr(host)
		if host != "localhost" && !address.IsLoopback() && (host != own || isWildcard(own)) && !allowed.Match(host) {
			http.Error(w, "The console is not served under this name. Add it to gen_ai_console's allowed_hosts.", http.StatusForbidden)
			return
		}
		next.ServeHTTP(w, r)
	})
}

// askingForLogin adds the challenge that confighttp leaves out of its 401, without which a browser shows no login.
func askingForLogin(cfg *Config, next http.Handler) http.Handler {
	if auth := cfg.ServerConfig.Auth.Get(); auth == nil || auth.Config.AuthenticatorID.Type().String() != "basicauth" {
		return next
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("WWW-Authenticate", `Basic realm="otelcol-genai", charset="UTF-8"`)
		next.ServeHTTP(w, r)
	})
}

func hostOf(hostAndPort string) string {
	host, _, err := net.SplitHostPort(hostAndPort)
	if err != nil {
		host = strings.TrimSuffix(strings.TrimPrefix(hostAndPort, "["), "]")
	}
	return strings.TrimSuffix(strings.ToLower(host), ".")
}

func isWildcard(host string) bool {
	address, _ := netip.ParseAddr(host)
	return host == "" || address.IsUnspecified()
}

// addressOf gives a URL that the console answers at.
func addressOf(cfg *Config, listening net.Addr) string {
	_, port, err := net.SplitHostPort(listening.String())
	if err != nil {
		return listening.String() // A Unix socket.
	}
	scheme, host := "http://", hostOf(cfg.ServerConfig.NetAddr.Endpoint)
	if cfg.ServerConfig.TLS.HasValue() {
		scheme = "https://"
	}
	if isWildcard(host) {
		host = "localhost"
	}
	return scheme + net.JoinHostPort(host, port)
}
