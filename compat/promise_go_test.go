//go:build promise

package compat

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/txtar"
)

// publicTree holds the packages that programs may import.
const publicTree = "github.com/gospiro/gospiro/spiro"

// A goAPI is the packages of the public tree and all that they import, by path.
type goAPI map[string]*types.Package

func loadGoAPI(t *testing.T, source string) goAPI {
	config := packages.Config{Dir: source, Mode: packages.NeedName | packages.NeedImports | packages.NeedDeps | packages.NeedTypes}
	loaded, err := packages.Load(&config, publicTree+"/...")
	require.NoError(t, err)
	api := goAPI{}
	for p := range packages.Postorder(loaded) {
		require.Empty(t, p.Errors)
		api[p.PkgPath] = p.Types
	}
	require.NotEmpty(t, api.exported())
	return api
}

// exported returns the package-level names that a program can use, in order.
func (api goAPI) exported() (objects []types.Object) {
	for _, path := range slices.Sorted(maps.Keys(api)) {
		if !strings.HasPrefix(path, publicTree) || strings.Contains(path+"/", "/internal/") {
			continue
		}
		for _, name := range api[path].Scope().Names() {
			if token.IsExported(name) {
				objects = append(objects, api[path].Scope().Lookup(name))
			}
		}
	}
	return objects
}

// Import makes a goAPI a [types.Importer].
func (api goAPI) Import(path string) (*types.Package, error) {
	if api[path] == nil {
		return nil, fmt.Errorf("no package %s", path)
	}
	return api[path], nil
}

// goBreaks returns the ways in which today's Go API breaks the release's.
//
// When a type becomes an alias of one in another package, apidiff reports a
// change in everything that mentions it, and no longer looks inside it. Those
// rows are dropped, and the type checker judges in their place.
func goBreaks(t *testing.T, releaseSource, todaySource string) []string {
	release, today := loadGoAPI(t, releaseSource), loadGoAPI(t, todaySource)
	aliased := map[string]bool{}
	for _, object := range today.exported() {
		if name, ok := object.(*types.TypeName); ok && name.IsAlias() {
			aliased[name.Name()] = true
		}
	}
	changedType, word := regexp.MustCompile(`^\S+: changed from (.*) to `), regexp.MustCompile(`\w+`)
	rows := slices.DeleteFunc(apidiff(t, releaseSource, todaySource), func(row string) bool {
		match := changedType.FindStringSubmatch(row)
		return match != nil && slices.ContainsFunc(word.FindAllString(match[1], -1), func(w string) bool { return aliased[w] })
	})
	return append(rows, clientErrors(t, release, today)...)
}

// apidiff returns that tool's rows of incompatible changes.
func apidiff(t *testing.T, releaseSource, todaySource string) (rows []string) {
	tool := strings.TrimSpace(run(t, nil, "go", "tool", "-n", "apidiff"))
	export := func(source string) string {
		path := filepath.Join(t.TempDir(), "api")
		run(t, nil, "env", "-C", source, tool, "-m", "-w", path, publicTree)
		return path
	}
	for line := range strings.Lines(run(t, nil, tool, "-m", "-incompatible", export(releaseSource), export(todaySource))) {
		rows = append(rows, strings.TrimSpace(strings.TrimPrefix(line, "- ")))
	}
	return rows
}

// A client is a Go file that uses each name of an API at exactly its type.
type client struct {
	imports map[string]string // the name of each path
	uses    []string          // one line each
	used    []string          // what each line uses
}

func (c *client) qualifier(p *types.Package) string {
	c.imports[p.Path()] = p.Name()
	return p.Name()
}

func (c *client) spell(t types.Type) string { return types.TypeString(t, c.qualifier) }

func (c *client) use(name, format string, args ...any) {
	c.used, c.uses = append(c.used, name), append(c.uses, fmt.Sprintf(format, args...))
}

func (c *client) useObject(object types.Object) {
	name := c.qualifier(object.Pkg()) + "." + object.Name()
	switch object := object.(type) {
	case *types.Const:
		// A map literal may not repeat a constant key.
		c.use(name, "var _ = map[bool]int{false: 0, %s == %s: 0}", name, object.Val().ExactString())
		c.use(name, "func _() { v := %s; var _ *%s = &v }", name, c.spell(types.Default(object.Type())))
	case *types.Var:
		c.use(name, "var _ *%s = &%s", c.spell(object.Type()), name)
	case *types.Func:
		c.use(name, "var _ %s = %s", c.spell(object.Type()), name)
	case *types.TypeName:
		c.useType(name, object.Type())
	}
}

func (c *client) useType(name string, t types.Type) {
	if types.Comparable(t) {
		c.use(name, "var _ map[%s]bool", name)
	}
	if _, ok := t.Underlying().(*types.Struct); !ok {
		c.use(name, "var _ = (*%s)(new(%s))", c.spell(t.Underlying()), name)
	}
	for _, field := range exportedFields(t) {
		c.use(name+"."+field.Name(), "var _ *%s = &new(%s).%s", c.spell(field.Type()), name, field.Name())
	}
	onValue := types.NewMethodSet(t)
	for method := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		m, receiver := method.Obj(), "*"+name
		if onValue.Lookup(m.Pkg(), m.Name()) != nil {
			receiver = name
		}
		if m.Exported() {
			signature := strings.TrimPrefix(c.spell(m.Type()), "func")
			c.use(name+"."+m.Name(), "var _ interface{ %s%s } = *new(%s)", m.Name(), signature, receiver)
		}
	}
}

// exportedFields returns a struct's fields, with those of the unexported
// structs that it embeds. Other types have none.
func exportedFields(t types.Type) (fields []*types.Var) {
	s, ok := t.Underlying().(*types.Struct)
	if !ok {
		return nil
	}
	for field := range s.Fields() {
		if field.Exported() {
			fields = append(fields, field)
		} else if field.Embedded() {
			fields = append(fields, exportedFields(field.Type())...)
		}
	}
	return fields
}

// clientErrors checks a client of the release against today's packages.
func clientErrors(t *testing.T, release, today goAPI) (errors []string) {
	c := client{imports: map[string]string{}}
	for _, object := range release.exported() {
		c.useObject(object)
	}
	source := "package client"
	for path, name := range c.imports {
		source += fmt.Sprintf("; import %s %q", name, path)
	}
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "client.go", source+"\n"+strings.Join(c.uses, "\n"), 0)
	require.NoError(t, err)

	lines := append([]string{"imports"}, c.used...)
	config := types.Config{Importer: today, Error: func(err error) {
		e := err.(types.Error)
		errors = append(errors, lines[files.Position(e.Pos).Line-1]+": "+e.Msg)
	}}
	config.Check("client", files, []*ast.File{file}, nil)
	return errors
}

func checkGoAPI(t *testing.T, release, today tree) {
	for _, row := range goBreaks(t, release.source, today.source) {
		t.Error(row)
	}
}

// unpackModule writes the files of an archive in testdata/promise to a new folder.
func unpackModule(t *testing.T, name string) string {
	archive, err := txtar.ParseFile(inRepo(t, "compat", "testdata", "promise", name))
	require.NoError(t, err)
	files, err := txtar.FS(archive)
	require.NoError(t, err)
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, files))
	return dir
}

func TestPromiseAllowsAliases(t *testing.T) {
	t.Parallel()
	release, moved := unpackModule(t, "release.txtar"), unpackModule(t, "moved.txtar")
	assert.NotEmpty(t, apidiff(t, release, moved))
	assert.Empty(t, goBreaks(t, release, moved))
}

func TestPromiseFindsEachGoBreak(t *testing.T) {
	t.Parallel()
	var names []string
	for _, row := range goBreaks(t, unpackModule(t, "release.txtar"), unpackModule(t, "broken.txtar")) {
		name, _, _ := strings.Cut(row, ":")
		names = append(names, name)
	}
	slices.Sort(names)
	assert.Equal(t, []string{
		"./spiro.Solve", // apidiff's row
		"spiro.Corner", "spiro.Distance", "spiro.Kind", "spiro.Origin", "spiro.Point", "spiro.Point.Length",
		"spiro.Point.Scale", "spiro.Point.X", "spiro.Point.Y", "spiro.Solve",
	}, slices.Compact(names))
}

// hiddenFields returns the fields of public types that go doc shows neither
// with the type nor with the one that its declaration names.
func hiddenFields(t *testing.T, source string) (hidden []string) {
	declaration := func(p *types.Package, name string) string {
		// go doc fails on an unexported name, and then nothing is shown.
		_, page := outcomeOf(t, nil, "go", "-C", source, "doc", p.Path(), name)
		return regexp.MustCompile(`(?m)^type ` + name + ` (struct \{\n(?s:.*?)^\}|.*)`).FindString(page)
	}
	link := regexp.MustCompile(`^type \w+ (?:= )?(?:(\w+)\.)?(\w+)$`)
	for _, object := range loadGoAPI(t, source).exported() {
		fields := exportedFields(object.Type())
		if _, ok := object.(*types.TypeName); !ok || len(fields) == 0 {
			continue
		}
		shown, home := declaration(object.Pkg(), object.Name()), fields[0].Pkg()
		target := link.FindStringSubmatch(shown)
		if target != nil && (target[1] == home.Name() || target[1] == "" && home == object.Pkg()) {
			shown = declaration(home, target[2])
		}
		_, body, _ := strings.Cut(regexp.MustCompile(`//.*`).ReplaceAllString(shown, ""), "{")
		for _, field := range fields {
			if !regexp.MustCompile(`\b` + field.Name() + `\b`).MatchString(body) {
				hidden = append(hidden, object.Pkg().Name()+"."+object.Name()+"."+field.Name())
			}
		}
	}
	return hidden
}

func checkGoDoc(t *testing.T, _, today tree) {
	assert.Empty(t, hiddenFields(t, today.source), "go doc must show these, in the package or one link away")
}

func TestPromiseFindsHiddenFields(t *testing.T) {
	t.Parallel()
	assert.Equal(t, []string{"spiro.Embeds.X", "spiro.TwoLinks.X", "spiro.Unexported.X"},
		hiddenFields(t, unpackModule(t, "hidden.txtar")))
}

// checkGoExamples runs the release's examples in a copy of today's packages.
func checkGoExamples(t *testing.T, release, today tree) {
	module := t.TempDir()
	run(t, nil, "env", "-C", today.source, "cp", "-R", "go.mod", "go.sum", "spiro", module)
	run(t, nil, "find", module, "-name", "*_test.go", "-delete")
	run(t, nil, "env", "-C", release.source, "find", "spiro", "-name", "*example_test.go",
		"-exec", "cp", "--parents", "{}", module, ";")
	output := run(t, nil, "go", "-C", module, "test", "-trimpath", "-vet=off", "-v", "./...")
	assert.Contains(t, output, "--- PASS: Example")
}
