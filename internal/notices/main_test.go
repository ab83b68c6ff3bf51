package main

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// listed writes a module's files, and lists its package in dir.
func listed(t *testing.T, path, dir string, files map[string]string) string {
	root := t.TempDir()
	require.NoError(t, os.MkdirAll(filepath.Join(root, dir), 0o700))
	for name, text := range files {
		require.NoError(t, os.MkdirAll(filepath.Dir(filepath.Join(root, name)), 0o700))
		require.NoError(t, os.WriteFile(filepath.Join(root, name), []byte(text), 0o600))
	}
	p := listedPackage{Dir: filepath.Join(root, dir), ImportPath: strings.TrimPrefix(dir, "src/"), Standard: path == ""}
	if !p.Standard {
		p.Module.Path, p.Module.Version, p.Module.Dir = path, "v1.0.0", root
	}
	encoded, err := json.Marshal(p)
	require.NoError(t, err)
	return string(encoded)
}

func TestEachTextIsPrintedOnceWithAllThatHaveIt(t *testing.T) {
	twice := listed(t, "b.example", ".", map[string]string{"License.txt": "shared terms\n", "NOTICE": "made by B"})
	packages := twice + twice +
		listed(t, "a.example", "x/y", map[string]string{
			"LICENSE": "shared terms", "x/COPYING": "terms of x", "x/y/license.go": "package y", "unlinked/LICENSE": "other terms",
		}) +
		listed(t, "", "src/vendor/golang.org/x/net/idna", map[string]string{"LICENSE": "terms of Go"}) +
		listed(t, ownModule+"/otelcol-dev", ".", nil)

	var out, warnings strings.Builder
	require.NoError(t, run(strings.NewReader(packages), &out, &warnings))
	assert.Empty(t, warnings.String())
	assert.Equal(t, preface+`
===== Go: LICENSE

terms of Go

===== a.example@v1.0.0: LICENSE
===== b.example@v1.0.0: License.txt

shared terms

===== a.example@v1.0.0: x/COPYING

terms of x

===== b.example@v1.0.0: NOTICE

made by B
`, out.String())
}

func TestModuleWithoutALicenceIsAWarning(t *testing.T) {
	var out, warnings strings.Builder
	require.NoError(t, run(strings.NewReader(listed(t, "b.example", ".", map[string]string{"NOTICE": "made by B"})), &out, &warnings))
	assert.Contains(t, warnings.String(), "b.example@v1.0.0 has no licence file")
	assert.Contains(t, out.String(), "made by B")
}

func TestNothingIsPrintedForABrokenList(t *testing.T) {
	for fault, packages := range map[string]string{
		"reading the packages": listed(t, "a.example", ".", map[string]string{"LICENSE": "terms"}) + `{"Dir":`,
		"no packages":          "",
	} {
		var out strings.Builder
		require.ErrorContains(t, run(strings.NewReader(packages), &out, io.Discard), fault)
		assert.Empty(t, out.String())
	}
}
