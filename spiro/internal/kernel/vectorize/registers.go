package main

import (
	"math"
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// registers gives vector registers to values, and spills the one whose next use
// is furthest off. Avo's own allocator cannot spill.
type registers struct {
	all   []reg.VecPhysical
	holds []*node
	// uses lists the positions of the operations still to use each value.
	uses map[*node][]int
	// home says where a constant, a lane array or a carried number is.
	home func(*node) operand.Op

	spillArea operand.Mem
	spilled   []*node // by slot
	now       *node   // the operation being written, whose operands stay put
}

func newRegisters(all []reg.VecPhysical, operations []*node) *registers {
	r := &registers{all: all, holds: make([]*node, len(all)), uses: map[*node][]int{}}
	for position, n := range operations {
		for _, operand := range n.operands() {
			r.uses[operand] = append(r.uses[operand], position)
		}
	}
	return r
}

// begin starts on the next operation.
func (r *registers) begin(n *node) {
	r.now = n
	for _, operand := range n.operands() {
		r.uses[operand] = r.uses[operand][1:]
	}
}

func (r *registers) resident(n *node) bool { return slices.Contains(r.holds, n) }
func (r *registers) dead(n *node) bool     { return len(r.uses[n]) == 0 }

func (r *registers) nextUse(n *node) int {
	if r.dead(n) {
		return math.MaxInt
	}
	return r.uses[n][0]
}

// anywhere returns a value's register or its place in memory.
func (r *registers) anywhere(n *node) operand.Op {
	if i := slices.Index(r.holds, n); i >= 0 {
		return r.all[i]
	}
	if n.inMemory() {
		return r.home(n)
	}
	return r.slot(slices.Index(r.spilled, n))
}

// inRegister loads a value if it must.
func (r *registers) inRegister(n *node) operand.Op {
	if !r.resident(n) {
		from := r.anywhere(n)
		move(from, r.fresh(n))
	}
	return r.anywhere(n)
}

// fresh gives a value a register that holds no operand of this operation.
func (r *registers) fresh(n *node) operand.Op {
	best := -1
	for i, held := range r.holds {
		if !slices.Contains(r.now.operands(), held) && (best < 0 || r.nextUse(held) > r.nextUse(r.holds[best])) {
			best = i
		}
	}
	if old := r.holds[best]; !r.dead(old) && !old.inMemory() && !slices.Contains(r.spilled, old) {
		move(r.all[best], r.slot(r.takeSlot(old)))
	}
	r.holds[best] = n
	return r.all[best]
}

// inherit gives a value the register of an operand that is dead.
func (r *registers) inherit(n, from *node) operand.Op {
	r.holds[slices.Index(r.holds, from)] = n
	return r.anywhere(n)
}

func (r *registers) takeSlot(n *node) int {
	i := slices.IndexFunc(r.spilled, func(old *node) bool { return r.dead(old) && !slices.Contains(r.now.operands(), old) })
	if i < 0 {
		i, r.spilled = len(r.spilled), append(r.spilled, nil)
	}
	r.spilled[i] = n
	return i
}

func (r *registers) slot(i int) operand.Mem { return r.spillArea.Offset(i * int(r.all[0].Size())) }
