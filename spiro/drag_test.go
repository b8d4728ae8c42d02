package spiro_test

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/internal/testkit"
)

// sampled returns some points of each segment, and the greatest lean in degrees.
func sampled(s *spiro.Spline) (points []complex128, lean float64) {
	const parts, node = 6, 0.28867513459481287 // of two-point Gauss–Legendre quadrature
	for _, segment := range s.Segments() {
		var shape [parts + 1]complex128
		for j := range parts {
			for _, offset := range []float64{-node, node} {
				shape[j+1] += cmplx.Rect(1, angleAt(segment.K, (float64(j)+0.5+offset)/parts-0.5))
			}
			shape[j+1] += shape[j]
		}
		from, chord := segment.From.Complex(), segment.To.Sub(segment.From).Complex()
		for _, z := range shape[1:] {
			points = append(points, from+z*chord/shape[parts])
		}
		for _, end := range []float64{-0.5, 0.5} {
			lean = max(lean, math.Abs(angleAt(segment.K, end)-cmplx.Phase(shape[parts]))*180/math.Pi)
		}
	}
	return points, lean
}

func sizeOfPoints(c spiro.Contour) float64 {
	var points []complex128
	for _, p := range c.Points {
		points = append(points, complex(p.X, p.Y))
	}
	return sizeOf(points)
}

// A dragLog counts what a designer would see while points are dragged.
type dragLog struct {
	frames, lost, curled int
	// A jump is a move of over a tenth of the contour's size between two frames.
	// A drag flickers if it has three.
	jumps, flickering int
	// reach is the largest size of a curve, and move its largest move, in sizes of the contour.
	reach, move float64
}

// drag moves one point of a contour by a vector, in equal steps.
func (log *dragLog) drag(solver spiro.Solver, c spiro.Contour, point int, by complex128, steps int) {
	c.Points = slices.Clone(c.Points)
	size, jumps := sizeOfPoints(c), 0
	var last []complex128
	for range steps {
		log.frames++
		c.Points[point].X += real(by) / float64(steps)
		c.Points[point].Y += imag(by) / float64(steps)
		s, err := solver.Solve(c)
		if err != nil {
			log.lost++
			continue
		}
		curve, lean := sampled(s)
		if lean > 135 {
			log.curled++
		}
		log.reach = max(log.reach, sizeOf(curve)/sizeOfPoints(c))
		move := 0.0
		for i := range last {
			move = max(move, cmplx.Abs(curve[i]-last[i])/size)
		}
		if move > 0.1 {
			jumps++
		}
		last, log.move = curve, max(log.move, move)
	}
	log.jumps += jumps
	if jumps >= 3 {
		log.flickering++
	}
}

// dragOutlines drags a smooth point of each of some generated outlines, by 30% of
// its size in 200 steps. All their smooth points are of one type.
func dragOutlines(solver spiro.Solver, smooth spiro.Type, drags int) (log dragLog) {
	r := seeded(11)
	for drags > 0 {
		c := testkit.Outline(r, 8+r.IntN(16))
		for i, p := range c.Points {
			if p.Type == spiro.G4 || p.Type == spiro.G2 {
				c.Points[i].Type = smooth
			}
		}
		point, by := r.IntN(len(c.Points)), cmplx.Rect(0.3*sizeOfPoints(c), 2*math.Pi*r.Float64())
		if _, calm := calmInLibspiro(c); calm && c.Points[point].Type == smooth {
			log.drag(solver, c, point, by, 200)
			drags--
		}
	}
	return log
}

func TestADraggedCurveFollowsTheHand(t *testing.T) {
	drags := testkit.Rounds(100)
	g4, g2 := dragOutlines(robust, spiro.G4, drags), dragOutlines(robust, spiro.G2, drags)
	t.Logf("G4: %+v\nG2: %+v", g4, g2)
	require.Zero(t, g4.lost+g2.lost)
	require.LessOrEqual(t, g4.jumps, drags*30/100)
	require.LessOrEqual(t, g2.jumps, 1+drags*15/100)
	require.LessOrEqual(t, g4.flickering, drags*4/100)
	require.LessOrEqual(t, g4.curled, g4.frames/100)
	require.LessOrEqual(t, max(g4.reach, g2.reach), 3.0)
}

func TestTheDragsAreHardForLibspiro(t *testing.T) {
	log := dragOutlines(asLibspiro, spiro.G4, 20)
	t.Logf("%+v", log)
	require.Greater(t, log.lost, 20)
	require.Greater(t, log.jumps, 20*30/100)
	require.Greater(t, log.curled, log.frames/100)
}

// Each drag crosses one place where the curve changes its make-up. With small
// steps every move must be small, which a jump there would break.
func TestTheCurveIsContinuousWhereItGivesWay(t *testing.T) {
	for name, drag := range map[string]struct {
		contour string
		point   int
		by      complex128
	}{
		"the exact solution ends": {"o 0 60 o 31 119 o 40 120 o 80 60 o 49 1 o 40 0", 1, 8 - 14i},
		"an arc passes the limit": {"{ 0 0 o 300 0 } 200 200", 2, -150i},
		"the chords double back":  {"{ 0 0 o 300 0 } 180 30", 2, -60i},
		"the same with G2":        {"{ 0 0 c 300 0 } 180 30", 2, -60i},
		"a line turns away":       {"{ -50 0 ] 0 0 o 40 60 } 40 160", 0, 70 + 90i},
		"a stem comes square":     {"{ -40 200 [ 0 0 } 80 0", 0, 50},
	} {
		var log dragLog
		c := testkit.Parse(t, drag.contour)
		log.drag(robust, c, drag.point, drag.by, 1500)
		t.Logf("%s: %.4f", name, log.move)
		require.Less(t, log.move, 0.04, name)
		c.Points[drag.point].X += real(drag.by)
		c.Points[drag.point].Y += imag(drag.by)
		require.NotEmpty(t, checkedSpline(t, robust, c).Relaxed(), name)
	}
}
