package kernel

import "math/bits"

// first returns the lowest lane of a mask.
func first(m Mask) int { return bits.TrailingZeros8(m) }

type lineariser = func(*Block, *Linear, int)

// A kernelSet holds one instruction set's kernels for one kind of spiral. T is
// the result of a comparison: a bool for one lane, a Mask for several.
type kernelSet[T any] struct {
	start     lineariser
	linearise [rules]lineariser
	advance   func(*Block, int) (settled, near, gentle, moderate, finite T)
}

var goKernels = [kinds]kernelSet[bool]{
	General: {
		start,
		[...]lineariser{lineariseGentle, lineariseModerate, lineariseLooping, lineariseWild},
		advance,
	},
	Euler: {
		startEuler,
		[...]lineariser{lineariseEulerGentle, lineariseEulerModerate, lineariseEulerLooping, lineariseEulerWild},
		advanceEuler,
	},
}

func (k Kind) startGo(b *Block, out *Linear, lanes Mask) {
	for ; lanes != 0; lanes &= lanes - 1 {
		goKernels[k].start(b, out, first(lanes))
	}
}

func (k Kind) lineariseGo(b *Block, out *Linear, lanes Mask, p *Progress, exact bool) {
	for ; lanes != 0; lanes &= lanes - 1 {
		goKernels[k].linearise[p.rule(lanes&-lanes, exact)](b, out, first(lanes))
	}
}

func (k Kind) advanceGo(b *Block, lanes Mask, p *Progress) {
	*p = Progress{}
	for ; lanes != 0; lanes &= lanes - 1 {
		lane := lanes & -lanes
		settled, near, gentle, moderate, finite := goKernels[k].advance(b, first(lanes))
		p.Settled |= when(settled, lane)
		p.Near |= when(near, lane)
		p.Gentle |= when(gentle, lane)
		p.Moderate |= when(moderate, lane)
		p.Finite |= when(finite, lane)
	}
}

func when(condition bool, m Mask) Mask {
	if condition {
		return m
	}
	return 0
}

func placeGo(p *Pieces, lanes Mask) {
	for ; lanes != 0; lanes &= lanes - 1 {
		place(p, first(lanes))
	}
}

func eliminateGo(c *Carry, linear *Linear, gains *Gains, first, count int) {
	for i := range count {
		eliminate(c, linear, gains, first+i)
	}
}

func substituteGo(y *Pair, gains *Gains, change *[4]Lanes, first, count int) {
	for i := range count {
		substitute(y, gains, change, first-i)
	}
}
