package kernel

import "math/bits"

// first returns the lowest lane of a mask.
func first(m Mask) int { return bits.TrailingZeros8(m) }

func startGo(b *Block, out *Linear, lanes Mask) {
	for ; lanes != 0; lanes &= lanes - 1 {
		start(b, out, first(lanes))
	}
}

func lineariseGo(b *Block, out *Linear, lanes Mask, p *Progress, exact bool) {
	for ; lanes != 0; lanes &= lanes - 1 {
		switch i := first(lanes); {
		case p.Gentle>>i&1 != 0:
			lineariseGentle(b, out, i)
		case p.Moderate>>i&1 != 0:
			lineariseModerate(b, out, i)
		case exact:
			lineariseLooping(b, out, i)
		default:
			lineariseWild(b, out, i)
		}
	}
}

func advanceGo(b *Block, lanes Mask, p *Progress) {
	*p = Progress{}
	for ; lanes != 0; lanes &= lanes - 1 {
		lane := lanes & -lanes
		settled, near, gentle, moderate, finite := advance(b, first(lanes))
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
