package tests

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"io"
	"net"
	"net/http"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAuthAndTLS(t *testing.T) {
	c := newContainer(t, render(t, "../kubernetes/overlays/auth-tls").workloads[0])
	endpoints := startOnLoopback(t, c)

	roots := x509.NewCertPool()
	require.True(t, roots.AppendCertsFromPEM(readFile(t, filepath.Join(c.root, "secrets/tls/tls.crt"))))
	client := &http.Client{
		Timeout:   time.Minute,
		Transport: &http.Transport{TLSClientConfig: &tls.Config{RootCAs: roots}, ForceAttemptHTTP2: true},
	}
	defer client.CloseIdleConnections()

	// The requests hold no spans, so the collector sends nothing on.
	overHTTP := func(t *testing.T, scheme, token string) int {
		status, _ := post(t, client, scheme+"://"+endpoints.HTTP+"/v1/traces", "application/json", "{}", token)
		return status
	}
	overGRPC := func(t *testing.T, token string) string {
		const method, emptyMessage = "/opentelemetry.proto.collector.trace.v1.TraceService/Export", "\x00\x00\x00\x00\x00"
		_, code := post(t, client, "https://"+endpoints.GRPC+method, "application/grpc", emptyMessage, token)
		return code
	}

	const ok, unauthenticated = "0", "16"
	for name, tt := range map[string]struct {
		token string
		http  int
		grpc  string
	}{
		"first token":  {"first-token", http.StatusOK, ok},
		"second token": {"second-token", http.StatusOK, ok},
		"wrong token":  {"third-token", http.StatusUnauthorized, unauthenticated},
		"no token":     {"", http.StatusUnauthorized, unauthenticated},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, tt.http, overHTTP(t, "https", tt.token))
			assert.Equal(t, tt.grpc, overGRPC(t, tt.token))
		})
	}
	t.Run("no TLS", func(t *testing.T) {
		assert.Equal(t, http.StatusBadRequest, overHTTP(t, "http", "first-token"))
	})
}

// post returns the answer's HTTP status, and its gRPC status if it has one.
func post(t *testing.T, client *http.Client, url, contentType, body, token string) (int, string) {
	request, err := http.NewRequestWithContext(t.Context(), http.MethodPost, url, strings.NewReader(body))
	require.NoError(t, err)
	request.Header.Set("Content-Type", contentType)
	if token != "" {
		request.Header.Set("Authorization", "Bearer "+token)
	}
	response, err := client.Do(request)
	require.NoError(t, err)
	defer response.Body.Close()
	// Trailers come after the body. A refusal may end with a reset, which is no fault.
	_, _ = io.Copy(io.Discard, response.Body)
	return response.StatusCode, response.Header.Get("Grpc-Status") + response.Trailer.Get("Grpc-Status")
}

// selfSigned returns a certificate for loopback and its key, in PEM.
func selfSigned(t *testing.T) (certificate, key string) {
	public, private, err := ed25519.GenerateKey(rand.Reader)
	require.NoError(t, err)
	template := &x509.Certificate{NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}}
	certificateDER, err := x509.CreateCertificate(rand.Reader, template, template, public, private)
	require.NoError(t, err)
	keyDER, err := x509.MarshalPKCS8PrivateKey(private)
	require.NoError(t, err)
	return string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificateDER})),
		string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: keyDER}))
}
