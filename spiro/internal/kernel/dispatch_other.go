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
