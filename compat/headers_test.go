package compat

import (
	"cmp"
	"debug/elf"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"modernc.org/cc/v4"
)

var libspiroHeaders = []string{"bezctx.h", "spiro.h", "spiroentrypoints.h"}

// An api is what a folder's headers declare, each name with a description that
// is equal only if the ABI is.
type api struct{ functions, types, constants map[string]string }

func parseHeaders(t *testing.T, dir string, headers ...string) api {
	t.Helper()
	config, err := cc.NewConfig(runtime.GOOS, runtime.GOARCH)
	require.NoError(t, err)
	config.EvalAllMacros = true
	config.IncludePaths = slices.Insert(config.IncludePaths, 0, dir)
	source := ""
	for _, header := range headers {
		source += fmt.Sprintf("#include %q\n", header)
	}
	ast, err := cc.Translate(config, []cc.Source{
		{Name: "<predefined>", Value: config.Predefined}, {Name: "<builtin>", Value: cc.Builtin}, {Name: "all.c", Value: source},
	})
	require.NoError(t, err)

	inDir := func(n cc.Node) bool { return filepath.Dir(n.Position().Filename) == dir }
	found := api{map[string]string{}, map[string]string{}, map[string]string{}}
	for name, nodes := range ast.Scope.Nodes {
		// A struct's tag may share its name with a typedef.
		for _, node := range nodes {
			if !inDir(node) {
				continue
			}
			switch node := node.(type) {
			case *cc.Enumerator:
				found.constants[name] = fmt.Sprint(node.Value())
			case *cc.Declarator:
				if node.IsTypename() {
					found.types[name] = layout(node.Type())
				} else {
					found.functions[name] = spell(node.Type())
				}
			}
		}
	}
	for name, macro := range ast.Macros {
		if inDir(macro) {
			found.constants[name] = fmt.Sprint(macro.Value())
		}
	}
	return found
}

// spell writes a type out with its qualifiers, and a struct by its name.
func spell(t cc.Type) string {
	qualifier := ""
	if t.Attributes().IsConst() {
		qualifier = "const "
	}
	switch t := t.(type) {
	case *cc.PointerType:
		return qualifier + "*" + spell(t.Elem())
	case *cc.ArrayType:
		return fmt.Sprintf("[%d]%s", t.Len(), spell(t.Elem()))
	case *cc.FunctionType:
		var parameters []string
		for _, p := range t.Parameters() {
			parameters = append(parameters, spell(p.Type()))
		}
		return fmt.Sprintf("func(%s) %s", strings.Join(parameters, ", "), spell(t.Result()))
	case *cc.StructType:
		if tag := t.Tag(); tag.SrcStr() != "" {
			return qualifier + "struct " + tag.SrcStr()
		}
		return qualifier + t.Typedef().Name()
	}
	return qualifier + t.Kind().String()
}

func layout(t cc.Type) string {
	description := fmt.Sprintf("%s, size %d, align %d", spell(t), t.Size(), t.Align())
	if s, ok := t.(*cc.StructType); ok {
		for i := range s.NumFields() {
			f := s.FieldByIndex(i)
			if f.IsBitfield() && f.Name() == "" {
				continue // padding
			}
			description += fmt.Sprintf("; %s %s at %d", f.Name(), spell(f.Type()), f.Offset())
		}
	}
	return description
}

func TestHeadersDeclareWhatTheOriginalsDo(t *testing.T) {
	t.Parallel()
	original := parseHeaders(t, cmp.Or(os.Getenv("GOSPIRO_ORACLE_HEADERS"), "/usr/include"), libspiroHeaders...)
	ours := parseHeaders(t, inRepo(t, "include"), libspiroHeaders...)

	// The comparison is worth something only if the parser saw these.
	require.Len(t, original.functions, 17)
	require.Equal(t, "func(*const spiro_cp, int) *struct spiro_seg_s", original.functions["run_spiro"])
	require.Equal(t, "spiro_cp, size 24, align 8; x double at 0; y double at 8; ty char at 16", original.types["spiro_cp"])
	require.Contains(t, original.types["bezctx"], "mark_knot *func(*struct _bezctx, int) void at 32")
	require.Equal(t, []string{"1024", "111"}, []string{original.constants["SPIRO_RETRO_VER1"], original.constants["SPIRO_G4"]})

	original.constants["SPIRO_ROBUST"] = "65536"
	assert.Equal(t, original, ours)
}

func TestEachHeaderCompilesAlone(t *testing.T) {
	t.Parallel()
	standards := map[string][]string{"c": {"c89", "c99", "c11", "c17"}, "c++": {"c++98", "c++11", "c++17", "c++20"}}
	for _, header := range append([]string{"gospiro.h"}, libspiroHeaders...) {
		for language, versions := range standards {
			for _, version := range versions {
				// Twice, to try the guard.
				path := inRepo(t, "include", header)
				run(t, nil, "cc", "-fsyntax-only", "-pedantic", "-Wall", "-Wextra", "-Werror", "-std="+version,
					"-include", path, "-include", path, "-x", language, os.DevNull)
			}
		}
	}
}

// exports returns a library's SONAME and the symbols that it defines.
func exports(t *testing.T, path string) (soname, names []string) {
	t.Helper()
	file, err := elf.Open(path)
	require.NoError(t, err)
	defer file.Close()
	soname, err = file.DynString(elf.DT_SONAME)
	require.NoError(t, err)
	symbols, err := file.DynamicSymbols()
	require.NoError(t, err)
	for _, s := range symbols {
		if s.Section != elf.SHN_UNDEF && elf.ST_BIND(s.Info) != elf.STB_LOCAL {
			assert.Empty(t, s.Version, "%s must have no version", s.Name)
			names = append(names, s.Name)
		}
	}
	return soname, names
}

func TestExportsAreTheOriginalsAndOurHeader(t *testing.T) {
	t.Parallel()
	wantName, want := exports(t, oracle(t))
	require.Len(t, want, 18)
	for name := range parseHeaders(t, inRepo(t, "include"), "gospiro.h").functions {
		if strings.HasPrefix(name, "gospiro_") {
			want = append(want, name)
		}
	}
	name, got := exports(t, library(t))
	assert.Equal(t, wantName, name)
	assert.ElementsMatch(t, want, got)
}
