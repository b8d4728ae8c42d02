package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/packages"
)

// web/test/standin.test.js runs the real kernel against the Go function.

func compileBody(t *testing.T, body string) ([]byte, error) {
	source := packages.Package{Fset: token.NewFileSet(), TypesInfo: &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}}
	file, err := parser.ParseFile(source.Fset, "k.go", `package p; const turnSteps = 256; var global float64
		func velocity(t float64) float64 { `+body+` }`, 0)
	require.NoError(t, err)
	source.Syntax = []*ast.File{file}
	source.Types, err = new(types.Config).Check("p", source.Fset, source.Syntax, source.TypesInfo)
	require.NoError(t, err)
	return compile(&source)
}

func TestCompiles(t *testing.T) {
	module, err := compileBody(t, "u := t * (4.0 / 2); return (u - t)")
	require.NoError(t, err)
	assert.Contains(t, string(module), string([]byte{
		localGet, 0, f64Const, 0, 0, 0, 0, 0, 0, 0, 0x40, f64Mul, localSet, 1,
		i32Const, 0, localGet, 1, localGet, 0, f64Sub, f64Store, 3, 0, end,
	}))
}

func TestRefusesWhatItCannotCompile(t *testing.T) {
	for _, body := range []string{
		"return t / 2", "return -t", "return global", "return max(t, 1)",
		"t = 1; return t", "a, b := t, t; return a + b", "if t > 0 { return 1 }; return t",
	} {
		_, err := compileBody(t, body)
		assert.ErrorContains(t, err, "k.go:2", body)
	}
}
