package grow

import "math"

// A roughness is a cost on a segment that settles what the targets leave open, in
// favour of even curvature and little torsion. It is a sum of squared terms.
type roughness [3]term

// A term weighs a segment's two curvatures and its two torsions.
type term [4]float64

func (t term) of(l *segment) float64 {
	return t[0]*l.Curvature[0] + t[1]*l.Curvature[1] + t[2]*l.Torsion[0] + t[3]*l.Torsion[1]
}

func (r *roughness) of(l *segment) float64 {
	total := 0.0
	for _, t := range r {
		total += t.of(l) * t.of(l)
	}
	return total
}

// These are empirical.
const (
	// fairness is the miss, in radii, that a radian over a segment counts as.
	fairness = 0.15
	// A segment that turns by this many radians counts for half its length. So a long
	// helix sets no standard for its neighbours.
	lengthFadeTurn = 4
	// One that turns by this many pays half for its torsion, which the points then show.
	twistFadeTurn = 20
	// coilPenalty is how many times more a thin coil pays for its torsion.
	coilPenalty = 4
)

// roughness returns the cost for segment i, as the window is now.
func (w *window) roughness(i int) roughness {
	if len(w.targets) == 0 {
		return roughness{} // nothing would hold the curve against it
	}
	// A segment is judged as if it were at least as long as its neighbours, or short
	// ones would hide jumps for free.
	usual := 0.0
	for _, l := range w.segments {
		usual += l.Length / (1 + l.MaxCurvature()*l.Length/lengthFadeTurn) / float64(len(w.segments))
	}
	l := &w.segments[i]
	long := max(usual, l.Length)
	change := fairness * long
	twist := fairness * math.Sqrt(long*l.Length) / (1 + l.MaxCurvature()*l.Length/twistFadeTurn) * (1 + coilPenalty*w.coiling(l))
	if after := w.after(i); i > 0 && !l.corner && w.segments[i-1].kind != general && after != nil && after.kind != general {
		change = 0 // between lines and arcs the points alone set the curvatures
	}
	return roughness{{-change, change, 0, 0}, {0, 0, -change, change}, {0, 0, twist, twist}}
}

// coiling is near 1 for a segment that screws along in a coil too thin for the
// targets to show, and near 0 for others. Such a coil passes any nearly straight
// stretch, and a fit that falls into one does not find its way out.
func (w *window) coiling(l *segment) float64 {
	curvature := (math.Abs(l.Curvature[0]) + math.Abs(l.Curvature[1])) / 2
	torsion := (math.Abs(l.Torsion[0]) + math.Abs(l.Torsion[1])) / 2
	if torsion == 0 {
		return 0
	}
	rate := curvature*curvature + torsion*torsion
	radius := curvature / rate
	return torsion * torsion / rate / (1 + math.Pow(radius/w.finestCoil, 4))
}
