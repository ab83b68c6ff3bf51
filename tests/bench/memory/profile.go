package main

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
)

// profiler reads the heap through the collector's pprof extension.
type profiler struct{ address string }

func newProfiler() (profiler, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return profiler{}, err
	}
	return profiler{listener.Addr().String()}, listener.Close()
}

func (p profiler) overlay() string {
	return fmt.Sprintf("{extensions: {pprof: {endpoint: %q}}, service: {extensions: [health_check, pprof]}}", p.address)
}

func (p profiler) save(ctx context.Context, dir, row string) error {
	req, err := http.NewRequestWithContext(ctx, http.MethodGet, "http://"+p.address+"/debug/pprof/heap?gc=1", http.NoBody)
	if err != nil {
		return err
	}
	resp, err := http.DefaultClient.Do(req)
	if err != nil {
		return err
	}
	defer resp.Body.Close()
	if resp.StatusCode != http.StatusOK {
		return fmt.Errorf("asking for the heap profile: %s", resp.Status)
	}
	profile, err := io.ReadAll(resp.Body)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o750); err != nil {
		return err
	}
	name := strings.NewReplacer(",", "", " ", "-").Replace(row) + ".pprof"
	return os.WriteFile(filepath.Join(dir, name), profile, 0o600)
}
