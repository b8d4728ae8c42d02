package main

import (
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// While tracing, a float64 is a *node, an int an int, and a struct, array or
// tuple an aggregate. A bool is a bool if it is known, and else a comparison.
type (
	value      any
	aggregate  []value
	comparison struct{ less, more *node }
	laneIndex  struct{}
	// A pointer is a *value if it points at a local or a table, else a place.
)

var sizes = types.SizesFor("gc", "amd64")

type tracer struct {
	graph
	globals map[*ssa.Global]*value
	stored  map[place]*node
	written []place
}

// trace runs a kernel on symbols.
func trace(kernel *ssa.Function) *graph {
	t := &tracer{graph: graph{shared: map[node]*node{}}, globals: map[*ssa.Global]*value{}, stored: map[place]*node{}}
	t.fillTables(kernel.Pkg)
	var args []value
	for i := range len(kernel.Params) - 1 {
		args = append(args, place{parameter: i})
	}
	for i, result := range t.call(kernel, append(args, laneIndex{})) {
		c := result.(comparison)
		t.effects = append(t.effects, t.intern(node{op: opResult, args: [4]*node{c.less, c.more}, place: place{offset: i}}))
	}
	for _, p := range t.written {
		t.effects = append(t.effects, t.intern(node{op: opStore, args: [4]*node{t.stored[p]}, place: p}))
	}
	return &t.graph
}

// fillTables runs the package's initialiser, less its calls and its guard.
func (t *tracer) fillTables(pkg *ssa.Package) {
	f := frame{t, map[ssa.Value]value{}}
	for _, block := range pkg.Func("init").Blocks {
		for _, instruction := range block.Instrs {
			switch instruction.(type) {
			case *ssa.Call, *ssa.If, *ssa.Jump, *ssa.Return:
			default:
				f.execute(instruction)
			}
		}
	}
}

func (t *tracer) zero(of types.Type) value {
	var parts aggregate
	switch of := of.Underlying().(type) {
	case *types.Struct:
		for field := range of.Fields() {
			parts = append(parts, t.zero(field.Type()))
		}
	case *types.Array:
		for range of.Len() {
			parts = append(parts, t.zero(of.Elem()))
		}
	default:
		return t.constant(0)
	}
	return parts
}

func clone(v value) value {
	parts, ok := v.(aggregate)
	if !ok {
		return v
	}
	parts = slices.Clone(parts)
	for i := range parts {
		parts[i] = clone(parts[i])
	}
	return parts
}

// assign copies in place, so that pointers into the target stay good.
func assign(to *value, v value) {
	parts, ok := v.(aggregate)
	if !ok {
		*to = v
	}
	for i, part := range parts {
		assign(&(*to).(aggregate)[i], part)
	}
}

func pointee(v ssa.Value) types.Type {
	return v.Type().Underlying().(*types.Pointer).Elem().Underlying()
}

func (t *tracer) call(function *ssa.Function, args []value) aggregate {
	if result := t.intrinsic(function.Pkg.Pkg.Name()+"."+function.Name(), args); result != nil {
		return aggregate{result}
	}
	f := frame{t, map[ssa.Value]value{}}
	for i, parameter := range function.Params {
		f.values[parameter] = args[i]
	}
	for block := function.Blocks[0]; ; {
		last := len(block.Instrs) - 1
		for _, instruction := range block.Instrs[:last] {
			f.execute(instruction)
		}
		next := 0
		switch exit := block.Instrs[last].(type) {
		case *ssa.Return:
			return f.getAll(exit.Results)
		case *ssa.If:
			taken, known := f.get(exit.Cond).(bool)
			if !known {
				refuse(exit, "it branches on a lane's data; use pick")
			}
			if !taken {
				next = 1
			}
		}
		f.enter(block.Succs[next], block)
		block = block.Succs[next]
	}
}

func (t *tracer) intrinsic(name string, args []value) *node {
	switch name {
	case "math.Abs":
		return t.abs(args[0].(*node))
	case "math.Sqrt":
		return t.sqrt(args[0].(*node))
	case "math.Floor":
		return t.apply(opFloor, args[0].(*node))
	case "math.Copysign":
		return t.copysign(args[0].(*node), args[1].(*node))
	case "kernel.pick":
		c := args[0].(comparison)
		return t.apply(opPick, c.less, c.more, args[1].(*node), args[2].(*node))
	}
	return nil
}

// A frame is one call being traced.
type frame struct {
	*tracer
	values map[ssa.Value]value
}

func (f frame) get(v ssa.Value) value {
	switch v := v.(type) {
	case *ssa.Global:
		if f.globals[v] == nil {
			f.globals[v] = new(f.zero(pointee(v)))
		}
		return f.globals[v]
	case *ssa.Const:
		basic, ok := v.Type().Underlying().(*types.Basic)
		switch {
		case !ok:
			return f.zero(v.Type())
		case basic.Info()&types.IsBoolean != 0:
			return constant.BoolVal(v.Value)
		case basic.Info()&types.IsInteger != 0:
			return int(v.Int64())
		}
		return f.constant(v.Float64())
	}
	return f.values[v]
}

func (f frame) getAll(all []ssa.Value) (values aggregate) {
	for _, v := range all {
		values = append(values, f.get(v))
	}
	return values
}

// enter sets a block's φ values, all at once.
func (f frame) enter(block, from *ssa.BasicBlock) {
	edge := slices.Index(block.Preds, from)
	var sources []ssa.Value
	for _, instruction := range block.Instrs {
		if phi, ok := instruction.(*ssa.Phi); ok {
			sources = append(sources, phi.Edges[edge])
		}
	}
	for i, v := range f.getAll(sources) {
		f.values[block.Instrs[i].(*ssa.Phi)] = v
	}
}

func (f frame) execute(instruction ssa.Instruction) {
	switch in := instruction.(type) {
	case *ssa.Phi:
	case *ssa.Store:
		f.store(f.get(in.Addr), f.get(in.Val))
	case ssa.Value:
		if f.values[in] = f.evaluate(in); f.values[in] == nil {
			refuse(instruction, "the operation is not supported")
		}
	default:
		refuse(instruction, "the statement is not supported")
	}
}

func (f frame) store(address, v value) {
	p, ok := address.(place)
	if !ok {
		assign(address.(*value), v)
		return
	}
	if f.stored[p] == nil {
		f.written = append(f.written, p)
	}
	f.stored[p] = v.(*node)
}

func (f frame) load(address value) value {
	p, ok := address.(place)
	switch {
	case !ok:
		return clone(*address.(*value))
	case f.stored[p] != nil:
		return f.stored[p]
	}
	return f.intern(node{op: opLoad, place: p})
}

// element returns the address of a field or an array element.
func (f frame) element(of ssa.Value, index value) value {
	p, ok := f.get(of).(place)
	if !ok {
		return &(*f.get(of).(*value)).(aggregate)[index.(int)]
	}
	if index == (laneIndex{}) {
		return p
	}
	switch t := pointee(of).(type) {
	case *types.Struct:
		p.offset += int(sizes.Offsetsof(slices.Collect(t.Fields()))[index.(int)])
	case *types.Array:
		p.offset += index.(int) * int(sizes.Sizeof(t.Elem()))
	}
	return p
}

func (f frame) evaluate(v ssa.Value) value {
	switch v := v.(type) {
	case *ssa.Alloc:
		return new(f.zero(pointee(v)))
	case *ssa.FieldAddr:
		return f.element(v.X, v.Field)
	case *ssa.IndexAddr:
		return f.element(v.X, f.get(v.Index))
	case *ssa.Field:
		return f.get(v.X).(aggregate)[v.Field]
	case *ssa.Extract:
		return f.get(v.Tuple).(aggregate)[v.Index]
	case *ssa.Convert:
		return f.constant(float64(f.get(v.X).(int)))
	case *ssa.Call:
		results := f.call(v.Call.StaticCallee(), f.getAll(v.Call.Args))
		if len(results) == 1 {
			return results[0]
		}
		return results
	case *ssa.UnOp:
		switch v.Op {
		case token.MUL:
			return f.load(f.get(v.X))
		case token.SUB:
			return f.negate(f.get(v.X).(*node))
		}
	case *ssa.BinOp:
		switch x := f.get(v.X).(type) {
		case int:
			return integerOperation(v.Op, x, f.get(v.Y).(int))
		case *node:
			return f.floatOperation(v.Op, x, f.get(v.Y).(*node))
		case laneIndex:
			if v.Op == token.AND { // only there to spare the Go twin its bounds checks
				return x
			}
		}
	}
	return nil
}

func integerOperation(op token.Token, x, y int) value {
	return map[token.Token]value{token.ADD: x + y, token.SUB: x - y, token.LSS: x < y, token.GTR: x > y}[op]
}

func (g *graph) floatOperation(op token.Token, x, y *node) value {
	switch op {
	case token.ADD:
		return g.add(x, y)
	case token.SUB:
		return g.sub(x, y)
	case token.MUL:
		return g.mul(x, y)
	case token.QUO:
		return g.div(x, y)
	case token.LSS:
		return comparison{x, y}
	}
	return nil
}
