package main

// #include "request.h"
import "C"

import (
	"math"
	"unsafe"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/plane"
)

// An array is libspiro's solved form, cut to one entry for each point. Entry i
// describes the step from point i to the next.
type array []C.spiro_seg

func (a array) typeAt(i int) spiro.Type { return spiro.Type(a[i].ty) }

func (a array) isOpen() bool { return a.typeAt(0) == openStart }

func (a array) steps() int {
	if a.isOpen() {
		return len(a) - 1
	}
	return len(a)
}

func (a array) next(i int) int {
	if i+1 == len(a) {
		return 0
	}
	return i + 1
}

// leadsToHandle reports whether step i only gives a direction, and is not drawn.
func (a array) leadsToHandle(i int) bool {
	return a.typeAt(i) == spiro.Anchor || a.typeAt(a.next(i)) == spiro.Handle
}

// knotOf returns the point from which step i leaves: a handle's is its anchor.
func (a array) knotOf(i int) int {
	before := i - 1
	if i == 0 {
		before = len(a) - 1
	}
	if before < a.steps() && i < a.steps() && a.leadsToHandle(before) {
		return before
	}
	return i
}

func shapeOf(entry *C.spiro_seg) *[4]float64 { return (*[4]float64)(unsafe.Pointer(&entry.ks)) }

// A scaling is libspiro's dm: true coordinates are scaled ones times factor, plus (x, y).
type scaling struct{ factor, x, y float64 }

var unscaled = scaling{factor: 1}

func scalingOf(r *request) *scaling { return (*scaling)(unsafe.Pointer(r.dm)) }

// scaledSize is the longer side of the box into which libspiro scales a contour.
const scaledSize = 500

// fitScaling centres the points in that box. As in libspiro, handles do not count,
// and the caller leaves out an open contour's last point.
func fitScaling(starts []spiro.Point) scaling {
	box := plane.EmptyBox()
	for _, p := range starts {
		if p.Type != spiro.Handle {
			box.Add(plane.Point{X: p.X, Y: p.Y})
		}
	}
	factor := box.Size() / scaledSize
	if !(factor > 0) {
		return unscaled
	}
	return scaling{factor, box.Centre().X, box.Centre().Y}
}

func (w *workspace) solveArray(r *request) error {
	if err := w.solve(solverFor(r), pointsOf(r), true); err != nil {
		return err
	}
	points := withoutEnd(pointsOf(r))
	n := len(points)
	r.array = (*C.spiro_seg)(allocate(uintptr(n+1) * C.sizeof_spiro_seg))
	if r.array == nil {
		return errNoMemory
	}
	entries := unsafe.Slice(r.array, n+1)
	a := array(entries[:n])
	for i, p := range points {
		a[i] = C.spiro_seg{ty: C.char(p.Type)}
	}
	scale := unscaled
	if r.ncq&C.SPIRO_RETRO_VER1 == 0 {
		scale = fitScaling(points[:a.steps()])
	}
	*scalingOf(r) = scale
	a.place(points, scale)
	a.setBends()
	for _, segment := range w.spline.Segments() {
		step := segment.Index
		if a.leadsToHandle(step) {
			step = a.next(step)
		}
		*shapeOf(&a[step]) = segment.K
	}

	// libspiro's array has one more entry, which repeats the first point. Its type
	// is z if the caller's points end in one, because drawing looks for it there.
	entries[n] = C.spiro_seg{x: a[0].x, y: a[0].y, ty: a[0].ty}
	if n < int(r.count) {
		entries[n].ty = C.SPIRO_END
	}
	return nil
}

// place sets the positions and the chords.
func (a array) place(points []spiro.Point, s scaling) {
	scaled := func(i int) (x, y float64) { return (points[i].X - s.x) / s.factor, (points[i].Y - s.y) / s.factor }
	for i := range a {
		x, y := scaled(a.knotOf(i))
		a[i].x, a[i].y = C.double(x), C.double(y)
		if i < a.steps() {
			toX, toY := scaled(a.next(i))
			a[i].seg_ch = C.double(math.Hypot(toX-x, toY-y))
			a[i].seg_th = C.double(math.Atan2(toY-y, toX-x))
		}
	}
}

// setBends sets the turn from chord to chord at each smooth point. It wraps as
// libspiro does, so that a half turn is −π.
func (a array) setBends() {
	for before := range a.steps() {
		i := a.next(before)
		if i < a.steps() && !isOneOf(a.typeAt(i), "v{}") {
			turns := float64(a[i].seg_th-a[before].seg_th) / (2 * math.Pi)
			a[i].bend_th = C.double(2 * math.Pi * (turns - math.Floor(turns+0.5)))
		}
	}
}

// knotAngle returns the tangent's angle at the last of the entries: that with which
// the step before it arrives, or with which the first step leaves.
func knotAngle(entries []C.spiro_seg) float64 {
	entry := &entries[max(len(entries)-2, 0)]
	// The chord comes from seg_th, since a handle's entry hides its position.
	leave, arrive := spiro.Segment{To: plane.Point{X: 1}, K: *shapeOf(entry)}.LibspiroTangents()
	if len(entries) == 1 {
		return float64(entry.seg_th) + leave
	}
	return float64(entry.seg_th) + arrive
}
