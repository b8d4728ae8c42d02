package grow

import (
	"math"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// A course is the direction of travel at a point, seen over a distance that
// noise cannot turn round.
type course struct{ arriving, leaving geom.Vec }

// courseDistance is that distance, in tolerances: two points that the curve
// passes at one place can be no further apart.
const courseDistance = 2

// courses returns the course at each point. A direction is zero where the points
// end too soon to give one.
func courses(points []geom.Vec, tolerance float64) []course {
	all := make([]course, len(points))
	last := len(points) - 1
	ahead, behind := 0, last
	for i := range points {
		ahead, behind = max(ahead, i), min(behind, last-i)
		for ahead < last && points[ahead].Distance(points[i]) <= courseDistance*tolerance {
			ahead++
		}
		for behind > 0 && points[behind].Distance(points[last-i]) <= courseDistance*tolerance {
			behind--
		}
		all[i].leaving = points[ahead].Sub(points[i]).Unit()
		all[last-i].arriving = points[last-i].Sub(points[behind]).Unit()
	}
	return all
}

// offCourse is the cosine of the widest angle between the curve and the course.
// Half a circle on an edge makes 90°. A loop that turns the wrong way round a
// right angle makes at least 135°. This is 110°.
var offCourse = math.Cos(110 * math.Pi / 180)

// onCourse says whether the curve always heads roughly as the points do. A loop
// that they lack does not.
func (t *layout) onCourse(targets []target, courses []course) bool {
	next, run := 0, -1
	for i := range t.segments {
		if i == 0 || t.segments[i].corner {
			run++
		}
		for _, at := range t.tables[i].Samples() {
			for next < len(targets)-1 && targets[next].isBefore(run, t.starts[i]+at.Length) {
				next++
			}
			if !targets[next].allows(at.Tangent, courses) {
				return false
			}
		}
	}
	return true
}

func (m *target) isBefore(run int, at float64) bool { return m.run < run || m.run == run && m.at < at }

// allows says whether the curve may head one way as it comes to the target.
func (m *target) allows(tangent geom.Vec, courses []course) bool {
	from, to := courses[max(m.index-1, 0)], courses[m.index]
	agreement := max(tangent.Dot(from.leaving), tangent.Dot(to.arriving))
	if m.nearCorner || m.hold != sliding {
		// The edge may cut across a corner, and then says little about either side.
		agreement = max(agreement, tangent.Dot(from.arriving), tangent.Dot(to.leaving))
	}
	return agreement >= offCourse
}
