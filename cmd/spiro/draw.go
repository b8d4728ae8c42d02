package main

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/gospiro/gospiro/cmd/spiro/internal/picture"
	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format"
)

// A pen is the flags that say how contours become Béziers.
type pen struct {
	bezier.Options // a Tolerance of 0 asks for the default
	libspiro       bool
	rounded        bool // drop the digits that the tolerance makes idle
}

// defaultTolerance is a share of the em, or of the size of a curve.
const defaultTolerance = 1e-4

// draw solves and draws a contour that was read whole. After an error the shape
// has no curve.
func (p pen) draw(doc *format.Document, c *format.Contour) (picture.Shape, error) {
	shape := picture.Shape{Contour: c}
	spline, err := spiro.Solver{Libspiro: p.libspiro}.Solve(c.Contour)
	if errors.Is(err, spiro.ErrSeam) && doc.Kind == format.Inkscape {
		spline, err = spiro.Solve(c.Contour) // Inkscape's own copy of libspiro has no such rule
	}
	if err == nil {
		shape.Path, err = p.path(doc, c, spline)
	}
	if err != nil {
		if at, ok := pointAt(c, err); ok {
			shape.Troubles = []picture.Trouble{{Index: at.Index, Note: c.Name + ": " + err.Error()}}
		}
		return shape, err
	}
	shape.Spline = spline
	for _, r := range spline.Relaxed() {
		shape.Troubles = append(shape.Troubles, picture.Trouble{Index: r.Index, Note: c.Name + ": " + relaxation(r).Error()})
	}
	return shape, nil
}

// pointAt returns the point of c that an error is about, if it is about one.
func pointAt(c *format.Contour, err error) (*spiro.PointError, bool) {
	at, ok := errors.AsType[*spiro.PointError](err)
	return at, ok && at.Index < len(c.Points)
}

func relaxation(r spiro.Relaxation) error {
	return &spiro.PointError{Index: r.Index, Err: fmt.Errorf("relaxed to %v: %w", r.To, r.Cause)}
}

func (p pen) path(doc *format.Document, c *format.Contour, spline *spiro.Spline) (path bezier.Path, err error) {
	o, stretch := p.Options, 1.0
	if c.Transform != nil {
		stretch = c.Transform.Stretch()
	}
	if o.Tolerance == 0 {
		o.Tolerance = toleranceFor(doc, c, stretch)
	}
	// Rounding takes a thousandth of the tolerance, and the fit the rest.
	decimals := math.Ceil(-math.Log10(o.Tolerance / 1000))
	o.Tolerance *= 0.999 / stretch
	switch {
	case !p.libspiro || p.Tolerance > 0 || p.Merge || p.Extrema:
		path, err = spline.Path(o)
	case p.Quadratic:
		path = spline.LibspiroPath(spiro.LibspiroQuadratics)
	default:
		path = spline.LibspiroPath(spiro.LibspiroCubics)
	}
	if c.Transform != nil {
		path = mapPath(path, c.Transform.Point)
	}
	if p.rounded {
		path = roundPath(path, decimals)
	}
	return path, err
}

func toleranceFor(doc *format.Document, c *format.Contour, stretch float64) float64 {
	size, reach := extent(c), 0.0
	for _, p := range c.Points {
		reach = max(reach, math.Abs(p.X), math.Abs(p.Y))
	}
	if em := doc.Ascent + doc.Descent; doc.Kind == format.Font && em > 0 {
		size = em
	}
	// The floor is for a single point, and for one too far out to be placed so finely.
	return stretch * max(defaultTolerance*size, 1e-9*reach, 1e-100)
}

func mapPath(path bezier.Path, f func(bezier.Point) bezier.Point) bezier.Path {
	path.Start, path.Segments = f(path.Start), slices.Clone(path.Segments)
	for i := range path.Segments {
		s := &path.Segments[i]
		s.C1, s.C2, s.End = f(s.C1), f(s.C2), f(s.End)
	}
	return path
}

func roundPath(path bezier.Path, decimals float64) bezier.Path {
	scale := math.Pow(10, min(max(decimals, 0), 200))
	return mapPath(path, func(p bezier.Point) bezier.Point {
		return bezier.Point{X: math.Round(p.X*scale) / scale, Y: math.Round(p.Y*scale) / scale}
	})
}
