package plane

import "math"

// A station is a sample with its arc length along a piece, and its unit tangent.
type station struct {
	Sample
	length  float64
	tangent Point
}

func stationAt(piece Curve, length float64) station {
	s := piece.At(length)
	return station{s, length, Direction(s.Angle)}
}

// An arc is the stretch of a piece between two stations.
type arc struct {
	piece    Curve
	from, to station
	// noise is how far rounding may have moved a point of the piece.
	noise float64
}

// The shares of a number's size that are put down to rounding.
const (
	// coordinateNoise is a few units in the last place.
	coordinateNoise = 1e-15
	// lengthNoise is larger, as arc lengths come from series and quadratures.
	lengthNoise = 1e-13
)

// wholeArc returns a piece from end to end.
func wholeArc(piece Curve) arc {
	length := piece.Length()
	from, to := stationAt(piece, 0), stationAt(piece, length)
	return arc{piece, from, to, coordinateNoise*magnitude(from.Point) + lengthNoise*length}
}

// magnitude is a cheap measure of a vector, from 1 to √2 times its length.
func magnitude(p Point) float64 { return math.Abs(p.X) + math.Abs(p.Y) }

func (a *arc) length() float64 { return a.to.length - a.from.length }

// divisible reports whether the arc is longer than its noise. It is not if
// either is NaN.
func (a *arc) divisible() bool { return a.length() > a.noise }

func (a *arc) halves() (first, second arc) {
	first, second = *a, *a
	first.to = stationAt(a.piece, a.from.length+a.length()/2)
	second.from = first.to
	return first, second
}

// box returns a box that is sure to hold the arc, whatever its shape. No point of
// the arc is further from both ends together than the arc is long, so it lies in
// an ellipse with the ends as foci.
func (a *arc) box() Box {
	chord, length := a.to.Point.Sub(a.from.Point), a.length()+a.noise
	halfSide := func(across float64) float64 {
		across = math.Abs(across)
		return math.Sqrt(greater(length-across, 0)) * math.Sqrt(length+across) / 2
	}
	centre, half := a.from.Point.AddScaled(0.5, chord), Point{halfSide(chord.Y), halfSide(chord.X)}
	b := Box{centre.Sub(half), centre.Add(half)}
	b.Add(a.from.Point)
	b.Add(a.to.Point)
	return b
}

// The limits of a gentle arc. They are empirical: within them, the polynomial of
// mayHideMinimum finds every minimum that brute force does.
const (
	// gentleBend limits the curvature at either end, times the length.
	gentleBend = 0.5
	// gentleTurnError is in radians, and gentleChordError a share of the length.
	// They limit how far the arc's turn and chord are from the Euler spiral's.
	gentleTurnError  = 0.02
	gentleChordError = 0.001
)

// gentle reports whether the arc is close to the Euler spiral with the same
// curvatures at its ends, and that spiral bends little.
func (a *arc) gentle() bool {
	length := a.length()
	start, end := a.from.Curvature*length, a.to.Curvature*length
	turn := Wrap(a.to.Angle - a.from.Angle)
	if math.Abs(start) > gentleBend || math.Abs(end) > gentleBend || math.Abs(turn-(start+end)/2) > gentleTurnError {
		return false
	}
	// These are the first terms of the spiro integral.
	growth := end - start
	chord := Direction(a.from.Angle + turn/2 - growth/12).Scale(length * (1 - turn*turn/24 - growth*growth/1440))
	return !(a.from.Point.Add(chord).Sub(a.to.Point).Length() > gentleChordError*length+a.noise)
}
