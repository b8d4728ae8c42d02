package main

import "math"

type opcode int

const (
	opConstant opcode = iota
	opLoad
	opStore  // writes args[0]
	opResult // returns the mask of args[0] < args[1]
	opAdd
	opSub
	opMul
	opDiv
	opMulAdd    // args[0]·args[1] + args[2]
	opMulSub    // args[0]·args[1] − args[2]
	opNegMulAdd // args[2] − args[0]·args[1]
	opNegate
	opSqrt
	opFloor
	opAnd
	opOr
	opPick // args[0] < args[1] ? args[2] : args[3]
)

// A place is a lane array: an offset from one of the kernel's pointers.
type place struct{ parameter, offset int }

// A node is one operation on all lanes.
type node struct {
	op    opcode
	args  [4]*node
	bits  uint64 // of a constant
	place place  // of a load or store; the offset also numbers a result
}

func (n *node) operands() []*node {
	count := 0
	for count < len(n.args) && n.args[count] != nil {
		count++
	}
	return n.args[:count]
}

func (n *node) value() float64    { return math.Float64frombits(n.bits) }
func (n *node) is(v float64) bool { return n.op == opConstant && n.value() == v }
func (n *node) inMemory() bool    { return n.op == opConstant || n.op == opLoad }

// A graph builds nodes. It shares equal ones, folds constants and fuses
// products into sums. It takes 0·x for 0, which a kernel must not mind.
type graph struct {
	shared  map[node]*node
	nodes   []*node // operands before their users
	effects []*node // stores and results
}

func (g *graph) intern(n node) *node {
	if g.shared[n] == nil {
		g.shared[n] = &n
		g.nodes = append(g.nodes, &n)
	}
	return g.shared[n]
}

func (g *graph) apply(op opcode, args ...*node) *node {
	n := node{op: op}
	copy(n.args[:], args)
	return g.intern(n)
}

func (g *graph) pattern(bits uint64) *node { return g.intern(node{op: opConstant, bits: bits}) }
func (g *graph) constant(v float64) *node  { return g.pattern(math.Float64bits(v)) }

func bothConstant(a, b *node) bool { return a.op == opConstant && b.op == opConstant }

func (g *graph) negate(a *node) *node {
	switch a.op {
	case opConstant:
		return g.constant(-a.value())
	case opNegate:
		return a.args[0]
	}
	return g.apply(opNegate, a)
}

func (g *graph) add(a, b *node) *node {
	switch {
	case bothConstant(a, b):
		return g.constant(a.value() + b.value())
	case a.is(0):
		return b
	case b.is(0):
		return a
	case b.op == opNegate:
		return g.sub(a, b.args[0])
	case a.op == opNegate:
		return g.sub(b, a.args[0])
	case b.op == opMul:
		return g.apply(opMulAdd, b.args[0], b.args[1], a)
	case a.op == opMul:
		return g.apply(opMulAdd, a.args[0], a.args[1], b)
	}
	return g.apply(opAdd, a, b)
}

func (g *graph) sub(a, b *node) *node {
	switch {
	case b.op == opConstant, b.op == opNegate, a.is(0):
		return g.add(a, g.negate(b))
	case a.op == opNegate:
		return g.negate(g.add(a.args[0], b))
	case b.op == opMul:
		return g.apply(opNegMulAdd, b.args[0], b.args[1], a)
	case a.op == opMul:
		return g.apply(opMulSub, a.args[0], a.args[1], b)
	}
	return g.apply(opSub, a, b)
}

func (g *graph) mul(a, b *node) *node {
	switch {
	case bothConstant(a, b):
		return g.constant(a.value() * b.value())
	case a.op == opConstant:
		return g.mul(b, a)
	case b.is(0):
		return b
	case b.is(1):
		return a
	case b.is(-1):
		return g.negate(a)
	case b.op == opNegate:
		return g.negate(g.mul(a, b.args[0]))
	case a.op == opNegate:
		return g.negate(g.mul(a.args[0], b))
	case b.op == opConstant && a.op == opMul && a.args[1].op == opConstant:
		return g.mul(a.args[0], g.mul(a.args[1], b))
	}
	return g.apply(opMul, a, b)
}

func (g *graph) div(a, b *node) *node {
	if bothConstant(a, b) {
		return g.constant(a.value() / b.value())
	}
	return g.apply(opDiv, a, b)
}

func (g *graph) sqrt(a *node) *node {
	if a.op == opConstant {
		return g.constant(math.Sqrt(a.value()))
	}
	return g.apply(opSqrt, a)
}

const signBit = 1 << 63

func (g *graph) abs(a *node) *node { return g.apply(opAnd, a, g.pattern(signBit-1)) }

func (g *graph) copysign(a, sign *node) *node {
	return g.apply(opOr, g.abs(a), g.apply(opAnd, sign, g.pattern(signBit)))
}
