package glif

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format/internal/edge"
	"github.com/gospiro/gospiro/spiro/plane"
)

// Match says why the masters of a glyph cannot be interpolated, calling each by
// its entry in names. If they can, it returns nil, and from then on their files
// leave out only the nodes that are implied in all of them.
func Match(masters []*Glyph, names []string) error {
	if len(masters) != len(names) {
		return fmt.Errorf("there are %d masters and %d names", len(masters), len(names))
	}
	for i, g := range masters {
		if what, is, was := masters[0].mismatch(g); what != "" {
			return fmt.Errorf("%s %s in %s, and %s in %s", what, was, names[0], is, names[i])
		}
	}
	explicit := map[node]bool{}
	for _, g := range masters {
		for i, p := range g.Contours {
			for j := range p.Segments {
				explicit[node{i, j}] = explicit[node{i, j}] || !g.implied(node{i, j})
			}
		}
	}
	for _, g := range masters {
		g.explicit = explicit
	}
	return nil
}

// mismatch returns the first thing that differs, with how it is in other and in g.
func (g *Glyph) mismatch(other *Glyph) (what, there, here string) {
	if a, b := len(g.Contours), len(other.Contours); a != b {
		return "the number of contours is", fmt.Sprint(b), fmt.Sprint(a)
	}
	for i, a := range g.Contours {
		if there, here := contourMismatch(a, other.Contours[i]); here != "" {
			return fmt.Sprint("contour ", i), there, here
		}
	}
	if a, b := g.bases(), other.bases(); a != b {
		return "the components are", b, a
	}
	if a, b := g.anchorNames(), other.anchorNames(); a != b {
		return "the anchors are", b, a
	}
	return "", "", ""
}

var (
	kindNames     = map[bezier.Kind]string{bezier.Line: "a line", bezier.Quadratic: "a quadratic", bezier.Cubic: "a cubic"}
	closedWords   = map[bool]string{true: "is closed", false: "is open"}
	clockwiseWord = map[bool]string{true: "runs clockwise", false: "runs anticlockwise"}
)

func contourMismatch(a, b bezier.Path) (there, here string) {
	if a.Closed != b.Closed {
		return closedWords[b.Closed], closedWords[a.Closed]
	}
	if len(a.Segments) != len(b.Segments) {
		return fmt.Sprint(len(b.Segments)), fmt.Sprintf("has %d segments", len(a.Segments))
	}
	if turnA, turnB := edge.Winding(a), edge.Winding(b); turnA*turnB < 0 {
		return clockwiseWord[turnB < 0], clockwiseWord[turnA < 0]
	}
	for i, s := range a.Segments {
		if kind := b.Segments[i].Kind; kind != s.Kind {
			return kindNames[kind], fmt.Sprintf("has as segment %d %s", i, kindNames[s.Kind])
		}
	}
	if startsElsewhere(a, b) {
		return fmt.Sprintf("elsewhere, at (%g, %g)", b.Start.X, b.Start.Y), fmt.Sprintf("starts at (%g, %g)", a.Start.X, a.Start.Y)
	}
	return "", ""
}

// startsElsewhere reports whether the nodes of two closed contours would pair up
// far better from another start. Such masters build, but twist in between.
func startsElsewhere(a, b bezier.Path) bool {
	const (
		// farBetter is the share of the summed squared distances that another
		// start must come under: the nodes must be twice as near.
		farBetter = 0.25
		// Where nodes are dense, a change of shape alone slides them along by a
		// few. So unless the corners fail to pair up, the other start must be at
		// least one part in this many round the contour.
		parts = 8
		// mostNodes bounds the quadratic cost, far above any glyph's contour.
		mostNodes = 2000
	)
	n := len(a.Segments)
	if !a.Closed || n == 0 || n > mostNodes {
		return false
	}
	nodesA, nodesB := inUnitBox(a), inUnitBox(b)
	cost := func(shift int) (sum float64) {
		for i, p := range nodesA {
			away := p.Sub(nodesB[(i+shift)%n])
			sum += away.Dot(away)
		}
		return sum
	}
	least, nearest := math.Inf(1), (n+parts-1)/parts
	for i := range n {
		if edge.SmoothAfter(a, i) != edge.SmoothAfter(b, i) {
			nearest = 1
		}
	}
	for shift := nearest; shift <= n-nearest; shift++ {
		least = min(least, cost(shift))
	}
	return least < farBetter*cost(0)
}

// inUnitBox returns the nodes with the contour's position, width and height taken out.
func inUnitBox(p bezier.Path) []plane.Point {
	box, nodes := p.ControlBox(), make([]plane.Point, len(p.Segments))
	width, height := max(box.Width(), math.SmallestNonzeroFloat64), max(box.Height(), math.SmallestNonzeroFloat64)
	for i, s := range p.Segments {
		nodes[i] = plane.Point{X: (s.End.X - box.Low.X) / width, Y: (s.End.Y - box.Low.Y) / height}
	}
	return nodes
}

func (g *Glyph) bases() string {
	var names []string
	for _, c := range g.Components {
		names = append(names, c.Base)
	}
	return list(names)
}

func (g *Glyph) anchorNames() string {
	names := map[string]bool{}
	for _, a := range g.Anchors {
		names[a.Name] = true
	}
	return list(slices.Sorted(maps.Keys(names)))
}

func list(names []string) string {
	if len(names) == 0 {
		return "none"
	}
	return strings.Join(names, " ")
}
