package main

import (
	"fmt"
	"go/types"
	"log"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"
	"golang.org/x/tools/go/ssa"
)

type target struct {
	name string
	spec reg.Spec
	// count is the number of vector registers.
	count int
	// masked says that comparisons go to mask registers.
	masked bool
	// stride is 1 or -1 for a sweep, and 0 for a kernel that takes all its lanes at once.
	stride int
}

var targets = []target{{"AVX2", reg.S256, 16, false, 0}, {"AVX512", reg.S512, 32, true, 0}}

const (
	widestVector = 64 // bytes
	lessThan     = operand.U8(0x11)
	roundDown    = operand.U8(0x09)
)

type emitter struct {
	target
	*registers
	scratch reg.VecPhysical
	pool    *constantPool
}

func emit(kernel *ssa.Function, operations []*node, t target, pool *constantPool) {
	pointers := declare(kernel, t)

	if t.stride != 0 {
		t.spec = reg.S128
	}
	var vectors []reg.VecPhysical
	for i := range t.count {
		vectors = append(vectors, reg.Vector.Lookup(reg.Index(i), t.spec).(reg.VecPhysical))
	}
	var carried []place
	if t.stride != 0 {
		carried = carriedPlaces(operations)
	}
	scratch, carriers, free := vectors[0], vectors[1:1+len(carried)], vectors[1+len(carried):]
	e := emitter{target: t, registers: newRegisters(free, operations), scratch: scratch, pool: pool}
	pool.open()
	spills := build.GP64()
	address := func(p place) operand.Mem { return operand.Mem{Base: pointers[p.parameter], Disp: p.offset} }
	e.home = func(n *node) operand.Op {
		if n.op == opConstant {
			return pool.address(n.bits)
		}
		if i := slices.Index(carried, n.place); i >= 0 {
			return carriers[i]
		}
		return address(n.place)
	}
	// Go aligns a frame to 8 bytes only, and a spill across cache lines is slow.
	build.LEAQ(operand.NewStackAddr(widestVector-1), spills)
	build.ANDQ(operand.I8(-widestVector), spills)
	e.spillArea = operand.Mem{Base: spills}

	for i, p := range carried {
		move(address(p), carriers[i])
	}
	e.overLanes(pointers[1:], func() {
		for _, n := range operations {
			e.begin(n)
			e.operation(n)
		}
	})
	for i, p := range carried {
		move(carriers[i], address(p))
	}
	build.AllocLocal(len(e.spilled)*int(e.scratch.Size()) + widestVector)
	build.VZEROUPPER()
	build.RET()
}

// carriedPlaces returns what a sweep writes through its first parameter. Those
// numbers live in registers while it runs.
func carriedPlaces(operations []*node) (places []place) {
	for _, n := range operations {
		if n.op == opStore && n.place.parameter == 0 {
			places = append(places, n.place)
		}
	}
	return places
}

// overLanes writes the body, and round a sweep's a loop that moves the pointers.
func (e emitter) overLanes(pointers []reg.Register, body func()) {
	if e.stride == 0 {
		body()
		return
	}
	count := build.Load(build.Param("count"), build.GP64())
	build.Label("lane")
	body()
	for _, pointer := range pointers {
		build.ADDQ(operand.I8(8*e.stride), pointer)
	}
	build.DECQ(count)
	build.JNZ(operand.LabelRef("lane"))
}

// declare opens the function, and returns its pointers moved to the first lane.
func declare(kernel *ssa.Function, t target) (pointers []reg.Register) {
	parameters := kernel.Params[:len(kernel.Params)-1]
	var names, results []string
	for _, p := range parameters {
		names = append(names, p.Name()+" "+types.TypeString(p.Type(), types.RelativeTo(kernel.Pkg.Pkg)))
	}
	for result := range kernel.Signature.Results().Variables() {
		results = append(results, result.Name()+" uint8")
	}
	build.Function(kernel.Name() + t.name)
	names = append(names, "first int")
	if t.stride != 0 {
		names = append(names, "count int")
	}
	build.SignatureExpr(fmt.Sprintf("func(%s) (%s)", strings.Join(names, ", "), strings.Join(results, ", ")))
	build.Pragma("noescape")
	first := build.Load(build.Param("first"), build.GP64())
	for i, p := range parameters {
		pointer := build.Load(build.Param(p.Name()), build.GP64())
		if i > 0 || t.stride == 0 {
			build.LEAQ(operand.Mem{Base: pointer, Index: first, Scale: 8}, pointer)
		}
		pointers = append(pointers, pointer)
	}
	return pointers
}

var binary = map[opcode]instruction{
	opAdd: x86.VADDPD, opSub: x86.VSUBPD, opMul: x86.VMULPD, opDiv: x86.VDIVPD, opAnd: x86.VANDPD, opOr: x86.VORPD,
}

// fused holds the forms of each fused operation that overwrite a factor with
// the other factor in memory (132), a factor with the addend in memory (213),
// and the addend (231).
var fused = map[opcode][3]instruction{
	opMulAdd:    {x86.VFMADD132PD, x86.VFMADD213PD, x86.VFMADD231PD},
	opMulSub:    {x86.VFMSUB132PD, x86.VFMSUB213PD, x86.VFMSUB231PD},
	opNegMulAdd: {x86.VFNMADD132PD, x86.VFNMADD213PD, x86.VFNMADD231PD},
}

func (e emitter) operation(n *node) {
	a, b := n.args[0], n.args[1]
	switch n.op {
	case opStore:
		move(e.inRegister(a), e.home(n))
	case opResult:
		e.result(n)
	case opPick:
		e.pick(n)
	case opMulAdd, opMulSub, opNegMulAdd:
		e.fused(n)
	case opNegate:
		put(x86.VXORPD, e.pool.address(signBit), e.inRegister(a), e.fresh(n))
	case opSqrt:
		put(x86.VSQRTPD, e.anywhere(a), e.fresh(n))
	case opFloor:
		if e.masked {
			put(x86.VRNDSCALEPD, roundDown, e.anywhere(a), e.fresh(n))
		} else {
			build.VROUNDPD(roundDown, e.anywhere(a), e.fresh(n))
		}
	default:
		if commutes := n.op != opSub && n.op != opDiv; commutes && !e.resident(a) {
			a, b = b, a
		}
		left := e.inRegister(a)
		put(binary[n.op], e.anywhere(b), left, e.fresh(n))
	}
}

func (e emitter) fused(n *node) {
	a, b, addend := n.args[0], n.args[1], n.args[2]
	forms := fused[n.op]
	spare := func(v *node) bool { return e.resident(v) && e.dead(v) }
	if spare(b) || !e.resident(a) {
		a, b = b, a
	}
	switch {
	case spare(addend):
		left := e.inRegister(a)
		put(forms[2], e.anywhere(b), left, e.inherit(n, addend))
	case spare(a) && e.resident(addend):
		put(forms[0], e.anywhere(b), e.anywhere(addend), e.inherit(n, a))
	case spare(a):
		right := e.inRegister(b)
		put(forms[1], e.anywhere(addend), right, e.inherit(n, a))
	default:
		left, sum := e.inRegister(a), e.fresh(n)
		move(e.anywhere(addend), sum)
		put(forms[2], e.anywhere(b), left, sum)
	}
}

// compare returns the register that holds the mask of args[0] < args[1].
func (e emitter) compare(n *node) operand.Op {
	var mask operand.Op = e.scratch
	if e.masked {
		mask = reg.K1
	}
	left := e.inRegister(n.args[0])
	put(x86.VCMPPD, lessThan, e.anywhere(n.args[1]), left, mask)
	return mask
}

func (e emitter) pick(n *node) {
	mask, no := e.compare(n), e.inRegister(n.args[3])
	if e.masked {
		put(x86.VBLENDMPD, e.anywhere(n.args[2]), no, mask, e.fresh(n))
	} else {
		build.VBLENDVPD(mask, e.anywhere(n.args[2]), no, e.fresh(n))
	}
}

func (e emitter) result(n *node) {
	bits := build.GP32()
	if e.masked {
		build.KMOVB(e.compare(n), bits)
	} else {
		build.VMOVMSKPD(e.compare(n), bits)
	}
	slot, err := build.ReturnIndex(n.place.offset).Resolve()
	if err != nil {
		log.Fatal(err)
	}
	build.MOVB(bits.As8(), slot.Addr)
}
