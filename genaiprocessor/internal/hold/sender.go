package hold

import (
	"cmp"
	"context"
	"fmt"
	"net"
	"slices"

	"go.opentelemetry.io/collector/client"

	"github.com/otelcol-genai/otelcol-genai/internal/glob"
)

// About what a sender with its address, its metadata, and each header take in memory besides their text.
const senderBytes, metadataBytes, headerBytes = 160, 384, 64

// transportHeaders differ between the requests and the pods of one tenant.
var transportHeaders = glob.NewList("accept*", "content-*", "grpc-*", "user-agent", "date",
	// What proxies and load balancers say of the client.
	"forwarded", "x-forwarded-for", "x-real-ip", "*-client-ip", "cf-connecting-ip", "x-envoy-*",
	// The ids that they, and tracers, give a request.
	"traceparent", "tracestate", "b3", "x-b3-*", "x-datadog-*", "*-trace", "*-trace-id", "*-trace-context", "*request-id", "cf-ray", "x-amz-cf-id", "x-azure-ref")

// sender is who sent a request.
type sender struct {
	info client.Info
	// identity is equal for senders whose spans may go on in one request: they have
	// the same credentials and metadata, which later components may route by.
	identity string
	// bytes is about the memory that it keeps alive.
	bytes int
}

func senderOf(ctx context.Context) *sender {
	info := client.FromContext(ctx)
	var identity []byte
	bytes := 0
	for _, key := range slices.Sorted(info.Metadata.Keys()) {
		header := fmt.Appendf(nil, "%q%q", key, info.Metadata.Get(key))
		bytes = cmp.Or(bytes, metadataBytes) + headerBytes + len(header)
		if !transportHeaders.Match(key) {
			identity = append(identity, header...)
		}
	}
	if info.Auth != nil {
		identity = fmt.Appendf(identity, "%T", info.Auth)
		names := info.Auth.GetAttributeNames()
		if len(names) == 0 {
			identity = fmt.Appendf(identity, "%#v", info.Auth) // Nothing else tells two subjects apart.
		}
		for _, name := range slices.Sorted(slices.Values(names)) {
			identity = fmt.Appendf(identity, "%q%#v", name, info.Auth.GetAttribute(name))
		}
	}
	return &sender{info, string(identity), senderBytes + bytes + len(identity)}
}

// commonInfo returns what is true of the senders of all the parts, which have one identity.
func commonInfo(parts []*part) client.Info {
	info := parts[0].from.info
	metadata := map[string][]string{}
	for key := range info.Metadata.Keys() {
		metadata[key] = info.Metadata.Get(key)
	}
	for i := 1; i < len(parts); i++ {
		if parts[i].from == parts[i-1].from {
			continue
		}
		other := parts[i].from.info
		if hostOf(other.Addr) != hostOf(info.Addr) {
			info.Addr = nil
		}
		for key, values := range metadata {
			if !slices.Equal(values, other.Metadata.Get(key)) {
				delete(metadata, key)
			}
		}
	}
	info.Metadata = client.NewMetadata(metadata)
	return info
}

func hostOf(address net.Addr) string {
	if address == nil {
		return ""
	}
	if host, _, err := net.SplitHostPort(address.String()); err == nil {
		return host
	}
	return address.String()
}
