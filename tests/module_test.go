package tests

import (
	"encoding/json"
	"go/ast"
	"go/doc"
	"go/parser"
	"go/token"
	"go/types"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

const rootModule = "github.com/otelcol-genai/otelcol-genai"

var componentPackages = []string{"genaiconsoleexporter", "genaiprocessor", "harnconnector", "langfuseexporter", "langfusereceiver", "logspanconnector", "toolspanconnector"}

// Whatever the root module requires joins the version resolution of every collector that uses it.
func TestRootModuleIsLean(t *testing.T) {
	heavy := regexp.MustCompile(`k8s\.io/|kubernetes|helm\.sh/|kafka|franz-go|sarama` +
		`|^go\.opentelemetry\.io/collector/(otelcol|service|cmd)\b` +
		`|/opentelemetry-collector-contrib/(receiver|processor|exporter|connector|extension|cmd)/`)
	var mod struct {
		Require       []struct{ Path string }
		Replace, Tool []json.RawMessage
	}
	require.NoError(t, json.Unmarshal([]byte(mustRun(t, harness.Path(), "go", "mod", "edit", "-json")), &mod))
	require.NotEmpty(t, mod.Require)
	for _, required := range mod.Require {
		assert.NotRegexp(t, heavy, required.Path)
	}
	assert.Empty(t, mod.Replace, "a replacement does not apply in someone else's build")
	assert.Empty(t, mod.Tool, "tools belong in internal/tools")
}

func TestOnlyComponentsCanBeImported(t *testing.T) {
	var public []string
	for _, pkg := range strings.Fields(mustRun(t, harness.Path(), "go", "list", "-find", "-f", `{{if and .GoFiles (ne .Name "main")}}{{.ImportPath}}{{end}}`, "./...")) {
		if !slices.Contains(strings.Split(pkg, "/"), "internal") {
			public = append(public, strings.TrimPrefix(pkg, rootModule+"/"))
		}
	}
	assert.ElementsMatch(t, componentPackages, public)
}

func TestComponentsExportOnlyFactoryAndConfig(t *testing.T) {
	for _, dir := range componentPackages {
		t.Run(dir, func(t *testing.T) {
			pkg := parseSource(t, dir)
			configTypes := map[string]bool{}
			pkg.followConfigType(t, "Config", configTypes)

			functions := pkg.Funcs
			assert.Empty(t, exportedNames(pkg.Consts), "constants of no config type")
			assert.Empty(t, exportedNames(pkg.Vars), "variables")
			for _, typ := range pkg.Types {
				functions = append(functions, typ.Funcs...)
				assert.Empty(t, exportedNames(typ.Vars), "variables")
				if !token.IsExported(typ.Name) {
					assert.Empty(t, exportedNames(typ.Consts), "constants of no config type")
					continue
				}
				assert.True(t, configTypes[typ.Name], "%s is no part of Config", typ.Name)
				for _, method := range typ.Methods {
					assert.Regexp(t, `^([^A-Z].*|Validate|(Unm|M)arshal(Text)?)$`, method.Name, "a method of %s", typ.Name)
				}
			}
			var exported []string
			for _, function := range functions {
				if token.IsExported(function.Name) {
					exported = append(exported, function.Name)
				}
			}
			assert.Equal(t, []string{"NewFactory"}, exported)
		})
	}
}

func exportedNames(values []*doc.Value) []string {
	var names []string
	for _, value := range values {
		names = append(names, value.Names...)
	}
	return slices.DeleteFunc(names, func(name string) bool { return !token.IsExported(name) })
}

// packageSource is a package of the root module, without its tests.
type packageSource struct {
	*doc.Package
	specs map[string]*ast.TypeSpec
	// imports holds the directories of the root module's packages, by the name that they are imported under.
	imports map[string]string
}

func parseSource(t *testing.T, dir string) packageSource {
	t.Helper()
	names, err := filepath.Glob(harness.Path(dir, "*.go"))
	require.NoError(t, err)
	pkg := packageSource{specs: map[string]*ast.TypeSpec{}, imports: map[string]string{}}
	positions := token.NewFileSet()
	var files []*ast.File
	for _, name := range names {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(positions, name, nil, parser.SkipObjectResolution)
		require.NoError(t, err)
		files = append(files, file)
		for _, spec := range file.Imports {
			imported, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), rootModule+"/")
			if ours && spec.Name != nil {
				pkg.imports[spec.Name.Name] = imported
			} else if ours {
				pkg.imports[path.Base(imported)] = imported
			}
		}
	}
	pkg.Package, err = doc.NewFromFiles(positions, files, dir, doc.AllDecls)
	require.NoError(t, err)
	for _, typ := range pkg.Types {
		pkg.specs[typ.Name] = typ.Decl.Specs[0].(*ast.TypeSpec)
	}
	return pkg
}

// followConfigType collects the types that a config type is made of, and
// reports those that an outsider cannot set.
func (p packageSource) followConfigType(t *testing.T, name string, seen map[string]bool) {
	if seen[name] {
		return
	}
	seen[name] = true
	require.Contains(t, p.specs, name)
	assert.True(t, token.IsExported(name), "the config holds the unexported type %s", name)
	ast.Inspect(p.specs[name].Type, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.Field:
			return len(node.Names) == 0 || slices.ContainsFunc(node.Names, (*ast.Ident).IsExported)
		case *ast.SelectorExpr:
			// An untyped constant sets a named string or number, wherever that is declared.
			if dir, ours := p.imports[types.ExprString(node.X)]; ours {
				underlying := types.ExprString(parseSource(t, dir).specs[node.Sel.Name].Type)
				assert.NotNil(t, types.Universe.Lookup(underlying), "%s holds the internal type %s", name, types.ExprString(node))
			}
			return false
		case *ast.Ident:
			if spec := p.specs[node.Name]; spec != nil && !isFieldName(p.specs[name], node) {
				p.followConfigType(t, node.Name, seen)
			}
		}
		return true
	})
}

func isFieldName(spec *ast.TypeSpec, ident *ast.Ident) bool {
	for node := range ast.Preorder(spec) {
		if field, ok := node.(*ast.Field); ok && slices.Contains(field.Names, ident) {
			return true
		}
	}
	return false
}
