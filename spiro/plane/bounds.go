package plane

// Bounds returns the smallest box that holds a curve. For a piece that winds
// tens of thousands of times, the box may be larger than it need be.
func Bounds(c Curve) Box {
	box, pieces := EmptyBox(), piecesOf(c)
	// With every end in the box first, most pieces need no search.
	for _, piece := range pieces {
		box.Add(piece.At(0).Point)
		box.Add(piece.At(piece.Length()).Point)
	}
	sides := []side{{&box, Point{1, 0}}, {&box, Point{-1, 0}}, {&box, Point{0, 1}}, {&box, Point{0, -1}}}
	for _, piece := range pieces {
		whole := wholeArc(piece)
		for i := range sides {
			s := search{goal: &sides[i], halvings: maxHalvings, unsearched: EmptyBox()}
			s.run(whole)
			box = box.Union(s.unsearched)
		}
	}
	return box
}

// A side is the goal of pushing one side of a box outwards.
type side struct {
	box     *Box
	inwards Point
}

func (s *side) mayImprove(b Box) bool {
	least := func(b Box) float64 { return lesser(b.Low.Dot(s.inwards), b.High.Dot(s.inwards)) }
	return least(b) < least(*s.box)
}

func (s *side) along(_ float64, at station) trend {
	return trend{at.Point.Dot(s.inwards), at.tangent.Dot(s.inwards), at.Curvature * at.tangent.Cross(s.inwards)}
}

func (s *side) offer(at station, _ bool) { s.box.Add(at.Point) }
