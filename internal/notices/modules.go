package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const ownModule = "github.com/otelcol-genai/otelcol-genai"

// listedPackage is a package as `go list -json` prints it.
type listedPackage struct {
	Dir, ImportPath string
	Standard        bool
	Module          struct{ Path, Version, Dir string }
}

// module is someone else's module, or Go's standard library.
type module struct {
	name, root string
	// dirs are those of its linked packages and all above them, relative to root.
	// A package may have come from elsewhere, with a licence of its own.
	dirs map[string]bool
}

// readModules gives the modules of the listed packages, by name.
func readModules(packages io.Reader) ([]module, error) {
	byName := map[string]module{}
	for decoder := json.NewDecoder(packages); ; {
		var p listedPackage
		if err := decoder.Decode(&p); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, fmt.Errorf("reading the packages: %w", err)
		}
		if strings.HasPrefix(p.Module.Path+"/", ownModule+"/") {
			continue
		}
		name, root := p.Module.Path+"@"+p.Module.Version, p.Module.Dir
		if p.Standard {
			name, root = "Go", strings.TrimSuffix(p.Dir, filepath.Join("src", p.ImportPath))
		}
		dir, err := filepath.Rel(root, p.Dir)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		if byName[name].dirs == nil {
			byName[name] = module{name, root, map[string]bool{}}
		}
		for dirs := byName[name].dirs; !dirs[dir]; dir = filepath.Dir(dir) {
			dirs[dir] = true
		}
	}
	if len(byName) == 0 {
		return nil, errors.New("no packages are listed")
	}
	return slices.SortedFunc(maps.Values(byName), func(a, b module) int { return strings.Compare(a.name, b.name) }), nil
}

type legalFile struct{ path, text string }

var (
	licenceName = regexp.MustCompile(`(?i)^((un)?licen[cs]e|copying)\b`)
	noticeName  = regexp.MustCompile(`(?i)^(notices?|patents|copyright)\b`)
)

// legalFiles also reports whether one of them is a licence.
func (m module) legalFiles() (files []legalFile, licensed bool, err error) {
	for _, dir := range slices.Sorted(maps.Keys(m.dirs)) {
		entries, err := os.ReadDir(filepath.Join(m.root, dir))
		if err != nil {
			return nil, false, err
		}
		for _, entry := range entries {
			isLicence := licenceName.MatchString(entry.Name())
			if entry.IsDir() || filepath.Ext(entry.Name()) == ".go" || !isLicence && !noticeName.MatchString(entry.Name()) {
				continue
			}
			path := filepath.Join(dir, entry.Name())
			text, err := os.ReadFile(filepath.Join(m.root, path))
			if err != nil {
				return nil, false, err
			}
			files, licensed = append(files, legalFile{path, strings.Trim(string(text), "\r\n")}), licensed || isLicence
		}
	}
	return files, licensed, nil
}
