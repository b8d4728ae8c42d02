//go:build !amd64 || purego

package kernel

// Start makes the segments straight, and linearises them.
func (k Kind) Start(b *Block, out *Linear, lanes Mask) { k.startGo(b, out, lanes) }

// Linearise linearises the segments, by the cheapest rule that p allows.
func (k Kind) Linearise(b *Block, out *Linear, lanes Mask, p *Progress, exact bool) {
	k.lineariseGo(b, out, lanes, p, exact)
}

// Advance takes the step in b.Change, and reports in p.
func (k Kind) Advance(b *Block, lanes Mask, p *Progress) { k.advanceGo(b, lanes, p) }

// Place finds the pieces' chords and end tangents.
func Place(p *Pieces, lanes Mask) { placeGo(p, lanes) }

// Eliminate sweeps forward over count lanes from first on. There must be one at least.
func Eliminate(c *Carry, linear *Linear, gains *Gains, first, count int) {
	eliminateGo(c, linear, gains, first, count)
}

// Substitute sweeps backward over count lanes from first down. There must be one at least.
func Substitute(y *Pair, gains *Gains, change *[4]Lanes, first, count int) {
	substituteGo(y, gains, change, first, count)
}
