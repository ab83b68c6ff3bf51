package main

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
)

// withPprof adds the extension through which saveHeap reads the heap.
const withPprof = `{extensions: {pprof: {endpoint: "${env:OTELCOL_PPROF_ENDPOINT}"}}, service: {extensions: [health_check, pprof]}}`

func saveHeap(ctx context.Context, address, dir, row string) error {
	req, err := http.NewRequestWithContext(ctx, http.MethodGet, "http://"+address+"/debug/pprof/heap?gc=1", http.NoBody)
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
