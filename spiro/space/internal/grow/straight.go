package grow

import (
	"slices"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// takeStraights takes the lines that are given by little more than their ends, as
// CAD exports them. Each end must be tangent to a bend, or end the run. Once one
// such line shows that this is a drawing, a faint bend will do for the others.
func (f *finder) takeStraights() {
	noise := min(f.band, noiseBand*scatter(f.run))
	for _, least := range []bend{plainBend, faintBend} {
		for edge := range f.taken {
			for _, s := range [2]stretch{{edge, edge + 1, line}, {edge, edge + 2, line}} {
				if f.isFree(s.from, s.to) && min(f.bendBeyond(s.from, -1, noise), f.bendBeyond(s.to, 1, noise)) >= least &&
					f.fits(line, s.from, s.to, f.tolerance/2) {
					f.take(s)
				}
			}
		}
		if len(f.found) == 0 {
			return
		}
	}
}

// scatter returns a generous bound on the noise of points that keep to lines and
// circles. The stroke's own estimate counts bends as noise where points are few.
func scatter(run []geom.Vec) float64 {
	// The lower quartile leaves out the groups that span two stretches. Of noise it
	// is about a fifth of the standard deviation, so this errs high by half.
	const group, generous = 4, 7
	if len(run) < group {
		return 0
	}
	misses := make([]float64, len(run)-group+1)
	for i := range misses {
		points := run[i : i+group]
		misses[i] = arc.fit(points).Farthest(points)
	}
	slices.Sort(misses)
	return generous * misses[len(misses)/4]
}

// A bend says how surely the points beyond an edge start at a tangent to it.
type bend int

const (
	noBend    bend = iota
	faintBend      // they do so to within their noise
	plainBend      // they do, and turn by more than their noise; or the run ends
)

// bendBeyond says whether the edge that arrives at a point, going one way, is
// tangent to a bend that is drawn in short, even steps. A polygon turns half as
// much where a line meets an arc as it does within the arc. At a gap in a smooth
// curve it turns more than beside the gap.
func (f *finder) bendBeyond(end, way int, noise float64) bend {
	// These are empirical. The last is that half, with room for rounding.
	const longer, even, tangentShare = 3, 1.5, 0.6
	run := f.run
	if next := end + way; next < 0 || next == len(run) {
		return plainBend
	}
	if beyond := end + 2*way; beyond < 0 || beyond == len(run) {
		return noBend
	}
	in, first, second := run[end].Sub(run[end-way]), run[end+way].Sub(run[end]), run[end+2*way].Sub(run[end+way])
	step, entry, turn := first.Norm(), in.Angle(first), first.Angle(second)
	switch {
	case !(in.Norm() > longer*max(step, f.tolerance) && max(step/second.Norm(), second.Norm()/step) < even):
		return noBend
	case turn*step > noise && entry <= tangentShare*turn && in.Cross(first).Dot(first.Cross(second)) >= 0:
		return plainBend
	case entry <= tangentShare*turn+noise/2/step:
		return faintBend
	}
	return noBend
}
