package main

import (
	"errors"
	"math"

	"github.com/gospiro/gospiro/cmd/spiro/internal/picture"
	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/plane"
)

// A pen is the flags that say how contours become Béziers.
type pen struct {
	bezier.Options // a Tolerance of 0 asks for the default
	libspiro       bool
	trimmed        bool // drop the digits that the tolerance makes idle
}

const (
	// defaultTolerance is a share of the em, or of the size of a curve.
	defaultTolerance = 1e-4
	// roundTolerance is the default in whole units, where a corner alone can move by 0.71.
	roundTolerance = 1
	// trimShare is the part of the tolerance that dropping digits may use.
	trimShare = 1e-3
)

// A solved is a contour with its curve.
type solved struct {
	doc     *format.Document
	contour *format.Contour
	spline  *spiro.Spline
}

// check refuses a tolerance that leaves no room for whole units, which would
// otherwise fail on each contour in turn.
func (p pen) check() error {
	if !p.Round || p.Tolerance == 0 {
		return nil
	}
	_, err := bezier.FitMasters(nil, p.Options)
	return err
}

func (p pen) solve(doc *format.Document, c *format.Contour) (*spiro.Spline, error) {
	spline, err := spiro.Solver{Libspiro: p.libspiro}.Solve(c.Contour)
	if errors.Is(err, spiro.ErrSeam) && doc.Kind == format.Inkscape {
		return spiro.Solve(c.Contour) // Inkscape's own copy of libspiro has no such rule
	}
	return spline, err
}

// draw solves and draws a contour that was read whole. After an error the shape
// has no curve.
func (p pen) draw(doc *format.Document, c *format.Contour) (picture.Shape, error) {
	shape := picture.Shape{Contour: c}
	var paths []bezier.Path
	spline, err := p.solve(doc, c)
	if err == nil {
		paths, err = p.paths(solved{doc, c, spline})
	}
	if err != nil {
		if at, ok := pointAt(c, err); ok {
			shape.Troubles = []picture.Trouble{{Index: at.Index, Note: c.Name + ": " + err.Error()}}
		}
		return shape, err
	}
	shape.Spline, shape.Path = spline, paths[0]
	for _, r := range spline.Relaxed() {
		shape.Troubles = append(shape.Troubles, picture.Trouble{Index: r.Index, Note: c.Name + ": " + relaxation(r).Error()})
	}
	return shape, nil
}

// paths draws the masters of one contour alike, or a single one, on the page.
func (p pen) paths(masters ...solved) ([]bezier.Path, error) {
	tolerance, stretch := math.Inf(1), 0.0
	splines := make([]*spiro.Spline, len(masters))
	for i, m := range masters {
		if p.Round && m.contour.Transform != nil {
			return nil, errors.New("it is stretched or skewed after it is drawn, so --round cannot give it whole units")
		}
		splines[i], tolerance, stretch = m.spline, min(tolerance, p.toleranceFor(m)), max(stretch, m.stretch())
	}
	o := p.Options
	o.Tolerance, o.FreeStart = tolerance, o.Merge
	if !p.Round {
		o.Tolerance *= (1 - trimShare) / stretch
	}
	paths, err := p.fit(splines, o)
	for i := range paths {
		if transform := masters[i].contour.Transform; transform != nil {
			paths[i] = paths[i].Map(transform.Point)
		}
		if p.trimmed && !p.Round {
			paths[i] = paths[i].Trim(int(math.Ceil(-math.Log10(tolerance * trimShare))))
		}
	}
	return paths, err
}

// fit gives libspiro's own Béziers if nothing is asked of them that libspiro cannot do.
func (p pen) fit(splines []*spiro.Spline, o bezier.Options) ([]bezier.Path, error) {
	if !p.libspiro || len(splines) > 1 || p.Tolerance > 0 || p.Merge || p.Extrema || p.Round {
		return spiro.Masters(splines, o)
	}
	if p.Quadratic {
		return []bezier.Path{splines[0].LibspiroPath(spiro.LibspiroQuadratics)}, nil
	}
	return []bezier.Path{splines[0].LibspiroPath(spiro.LibspiroCubics)}, nil
}

func (s solved) stretch() float64 {
	if s.contour.Transform == nil {
		return 1
	}
	return s.contour.Transform.Stretch()
}

// toleranceFor returns the tolerance on the page.
func (p pen) toleranceFor(s solved) float64 {
	// The floors are for a single point, and for one too far out to be placed so finely.
	const finestShare, finest = 1e-9, 1e-100
	switch {
	case p.Tolerance > 0:
		return p.Tolerance
	case p.Round:
		return roundTolerance
	}
	box := pointBox(s.contour)
	size := box.Size()
	if em := s.doc.Ascent + s.doc.Descent; s.doc.Kind == format.Font && em > 0 {
		size = em
	}
	box.Add(plane.Point{})
	return s.stretch() * max(defaultTolerance*size, finestShare*box.Size(), finest)
}

// pointAt returns the point of c that an error is about, if it is about one.
func pointAt(c *format.Contour, err error) (*spiro.PointError, bool) {
	at, ok := errors.AsType[*spiro.PointError](err)
	return at, ok && at.Index < len(c.Points)
}
