package main

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/ssa/ssautil"
)

// Package kernel compares the assembly with its Go twins. These tests cover the
// steps before it is written, and need no particular CPU.

const sample = `package kernel

type Block struct{ A, B, C [8]float64 }

var weights = [3]float64{2, 0, -1}

func pick(c bool, yes, no float64) float64

func mix(b *Block, i int) bool {
	sum := 0.0
	for j := range weights {
		sum = sum*b.A[i] + weights[j]*b.B[i]
	}
	b.C[i] = pick(sum < 0, -sum, sum/b.A[i])
	b.A[i], b.B[i] = b.B[i], b.A[i]-b.C[i]*b.B[i]
	return b.C[i] < 5
}
`

func traced(t *testing.T) *graph {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "sample.go", sample, 0)
	require.NoError(t, err)
	pkg, _, err := ssautil.BuildPackage(&types.Config{Importer: importer.Default()}, files, types.NewPackage("kernel", "kernel"), []*ast.File{file}, ssa.BuilderMode(0))
	require.NoError(t, err)
	return trace(pkg.Func("mix"))
}

// run does the operations in order on one lane. Like the assembly, it reads a
// lane array when an operation uses it, and not before.
func run(t *testing.T, operations []*node, memory map[int]float64) (result bool) {
	values := map[*node]float64{}
	for _, n := range operations {
		var x [4]float64
		for i, operand := range n.operands() {
			value, computed := values[operand]
			require.True(t, computed || operand.inMemory(), "an operand comes after its use")
			x[i] = map[opcode]float64{opConstant: operand.value(), opLoad: memory[operand.place.offset]}[operand.op] + value
		}
		if n.op == opStore {
			memory[n.place.offset] = x[0]
		}
		if n.op == opResult {
			result = x[0] < x[1]
		}
		values[n] = map[opcode]float64{
			opAdd: x[0] + x[1], opSub: x[0] - x[1], opMul: x[0] * x[1], opDiv: x[0] / x[1], opNegate: -x[0],
			opMulAdd: x[0]*x[1] + x[2], opMulSub: x[0]*x[1] - x[2], opNegMulAdd: x[2] - x[0]*x[1],
			opPick: map[bool]float64{true: x[2], false: x[3]}[x[0] < x[1]],
		}[n.op]
	}
	return result
}

func TestTheScheduleComputesWhatTheSourceDoes(t *testing.T) {
	operations := schedule(traced(t))
	for _, in := range [][2]float64{{3, 2}, {0.5, 3}, {2, 1}} {
		a, b := in[0], in[1]
		c := b * (2*a*a - 1)
		if c > 0 {
			c /= a
		}
		memory := map[int]float64{0: a, 64: b}
		require.Equal(t, math.Abs(c) < 5, run(t, operations, memory))
		require.InDelta(t, math.Abs(c), memory[128], 1e-12)
		require.InDelta(t, a-math.Abs(c)*b, memory[64], 1e-12)
		require.Equal(t, b, memory[0])
	}
}

func TestTheGraphFoldsSharesAndFuses(t *testing.T) {
	g := graph{shared: map[node]*node{}}
	x, y := g.intern(node{op: opLoad}), g.intern(node{op: opLoad, place: place{offset: 64}})
	require.Same(t, g.mul(x, y), g.mul(x, y))
	require.Same(t, x, g.add(g.mul(y, g.constant(0)), g.mul(g.constant(1), x)))
	require.Same(t, g.mul(x, g.constant(6)), g.mul(g.mul(x, g.constant(2)), g.constant(3)))
	require.Equal(t, opMulAdd, g.add(x, g.mul(x, y)).op)
	require.Equal(t, opNegMulAdd, g.add(x, g.mul(g.negate(x), y)).op)
}

func TestOnlyTheFirstParameterIsCarried(t *testing.T) {
	stores := []*node{{op: opStore, place: place{0, 8}}, {op: opStore, place: place{1, 0}}, {op: opLoad, place: place{0, 16}}}
	require.True(t, slices.Equal([]place{{0, 8}}, carriedPlaces(stores)))
}
