package testprocess

import (
	"fmt"
	"net"
)

// Endpoints are the host:port addresses on which a collector listens. Another
// server takes HTTP.
type Endpoints struct {
	GRPC      string
	HTTP      string
	Metrics   string
	Telemetry string
	Health    string
	Langfuse  string
	Console   string
	// Pprof is for an overlay, since no shipped config has the extension.
	Pprof string
	// Spare is for a server with still more ports.
	Spare string
}

func freeEndpoints() (Endpoints, error) {
	var e Endpoints
	for _, address := range []*string{&e.GRPC, &e.HTTP, &e.Metrics, &e.Telemetry, &e.Health, &e.Langfuse, &e.Console, &e.Pprof, &e.Spare} {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			return Endpoints{}, fmt.Errorf("finding a free port: %w", err)
		}
		// Held until all are chosen, so that they differ.
		defer listener.Close()
		*address = listener.Addr().String()
	}
	return e, nil
}

// Env gives the variables through which configs take their addresses.
func (e Endpoints) Env() []string {
	host, port, _ := net.SplitHostPort(e.Telemetry)
	return []string{
		"OTELCOL_GRPC_ENDPOINT=" + e.GRPC,
		"OTELCOL_HTTP_ENDPOINT=" + e.HTTP,
		"OTELCOL_METRICS_ENDPOINT=" + e.Metrics,
		"OTELCOL_HEALTH_ENDPOINT=" + e.Health,
		"OTELCOL_LANGFUSE_ENDPOINT=" + e.Langfuse,
		"OTELCOL_CONSOLE_ENDPOINT=" + e.Console,
		"OTELCOL_PPROF_ENDPOINT=" + e.Pprof,
		"OTELCOL_TELEMETRY_HOST=" + host,
		"OTELCOL_TELEMETRY_PORT=" + port,
	}
}
