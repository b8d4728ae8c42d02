package main

import "slices"

// latency is roughly how many cycles an operation takes on a recent x86.
func latency(n *node) int {
	switch n.op {
	case opDiv:
		return 14
	case opSqrt:
		return 20
	case opAdd, opSub, opAnd, opOr, opNegate:
		return 2
	}
	return 4
}

const (
	issueWidth = 2 // operations a cycle
	// lookAhead is how far past the oldest waiting operation the scheduler may
	// reach. Further hides more latency, but runs out of registers.
	lookAhead = 48
)

// schedule returns the operations that the kernel's effects need. It keeps
// near the order of the source, but interleaves independent chains, since the
// CPU's own window is too small to find them all.
func schedule(g *graph) (order []*node) {
	waiting := inSourceOrder(g)
	readyAt := map[*node]int{}
	for slot := 0; len(waiting) > 0; slot++ {
		best, bestCycle := 0, -1
		for i, n := range waiting[:min(lookAhead, len(waiting))] {
			cycle, ok := slot/issueWidth, i == 0 || n.op != opStore
			for _, operand := range n.operands() {
				at, issued := readyAt[operand]
				cycle, ok = max(cycle, at), ok && (issued || operand.inMemory())
			}
			if ok && (bestCycle < 0 || cycle < bestCycle) {
				best, bestCycle = i, cycle
			}
		}
		n := waiting[best]
		waiting = slices.Delete(waiting, best, best+1)
		order, readyAt[n], slot = append(order, n), bestCycle+latency(n), max(slot, bestCycle*issueWidth)
	}
	return order
}

// inSourceOrder returns the live operations. Each store comes as early as it
// can: after its value, and after the last use of what it overwrites.
func inSourceOrder(g *graph) (order []*node) {
	live := map[*node]bool{}
	for _, n := range slices.Backward(g.nodes) {
		if live[n] || slices.Contains(g.effects, n) {
			for _, operand := range n.operands() {
				live[operand] = true
			}
		}
	}
	for _, n := range g.nodes {
		if live[n] && !n.inMemory() || n.op == opResult {
			order = append(order, n)
		}
	}
	for _, store := range g.effects {
		if store.op != opStore {
			continue
		}
		overwritten := func(n *node) bool { return n.op == opLoad && n.place == store.place }
		at := len(order)
		for at > 0 && order[at-1] != store.args[0] && !slices.ContainsFunc(order[at-1].operands(), overwritten) {
			at--
		}
		order = slices.Insert(order, at, store)
	}
	return order
}
