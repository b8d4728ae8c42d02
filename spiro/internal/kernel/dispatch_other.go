//go:build !amd64 || purego

package kernel

// Start makes the segments straight, and linearises them.
func Start(b *Block, out *Linear, lanes Mask) { startGo(b, out, lanes) }

// Linearise linearises the segments, by the cheapest rule that p allows. Past
// ModerateBend it uses libspiro's integral, unless asked to be exact.
func Linearise(b *Block, out *Linear, lanes Mask, p *Progress, exact bool) {
	lineariseGo(b, out, lanes, p, exact)
}

// Advance takes the step in b.Change, and reports in p.
func Advance(b *Block, lanes Mask, p *Progress) { advanceGo(b, lanes, p) }

// Place finds the pieces' chords and end tangents.
func Place(p *Pieces, lanes Mask) { placeGo(p, lanes) }
