package main

// #include "request.h"
import "C"

import (
	"errors"
	"slices"
	"strings"

	"github.com/gospiro/gospiro/spiro"
)

// The types that mark where a contour starts and ends in a C array.
const (
	openStart spiro.Type = C.SPIRO_OPEN_CONTOUR
	openEnd   spiro.Type = C.SPIRO_END_OPEN_CONTOUR
	closedEnd spiro.Type = C.SPIRO_END
)

const (
	robustFlag  = C.SPIRO_ROBUST
	reverseFlag = C.SPIRO_REVERSE_SRC
)

func isOneOf(t spiro.Type, types string) bool { return strings.IndexByte(types, byte(t)) >= 0 }

// withoutEnd drops a trailing z, which is no point.
func withoutEnd(points []spiro.Point) []spiro.Point {
	if last := len(points) - 1; last >= 0 && points[last].Type == closedEnd {
		return points[:last]
	}
	return points
}

// solve solves a C array into w.spline. With typesStand, which is libspiro's
// isclosed, the types say whether the contour is open. Otherwise it is.
func (w *workspace) solve(solver spiro.Solver, points []spiro.Point, typesStand bool) error {
	contour := spiro.Contour{Points: points}
	switch {
	case typesStand:
		contour.Points = withoutEnd(points)
		contour.Closed = points[0].Type != openStart
		if !contour.Closed {
			if err := checkOpenEnd(contour.Points, solver.Libspiro); err != nil {
				return err
			}
		}
	case len(points) == 1:
		// The last type overwrites the first, so nothing says that it is open.
		contour = spiro.Contour{Points: []spiro.Point{{X: points[0].X, Y: points[0].Y, Type: spiro.Corner}}, Closed: true}
	}
	err := solver.SolveInto(&w.spline, contour)
	if err != nil && errors.Is(err, spiro.ErrUnknownType) {
		err = solver.SolveInto(&w.spline, withStrayCorners(contour))
	}
	return err
}

// checkOpenEnd refuses the last types that cannot stand for }. In libspiro's mode
// only } and h can be an anchor's handle.
func checkOpenEnd(points []spiro.Point, libspiro bool) error {
	last := len(points) - 1
	switch t := points[last].Type; {
	case libspiro && (t == spiro.CurveToLine || t == spiro.Anchor):
		return &spiro.PointError{Index: last, Err: spiro.ErrSeam}
	case libspiro && last > 0 && points[last-1].Type == spiro.Anchor && t != openEnd && t != spiro.Handle:
		return &spiro.PointError{Index: last - 1, Err: spiro.ErrBrokenPair}
	case t == spiro.Anchor, t == spiro.Handle && points[last-1].Type != spiro.Anchor:
		return &spiro.PointError{Index: last, Err: spiro.ErrBrokenPair}
	}
	return nil
}

// withStrayCorners returns a copy in which the unknown types that libspiro
// draws as corners are corners: those between two lines, and a final } from
// which a line closes the contour.
func withStrayCorners(c spiro.Contour) spiro.Contour {
	n := len(c.Points)
	points := slices.Clone(c.Points)
	for i, p := range c.Points {
		before, after := (i+n-1)%n, (i+1)%n
		lineArrives := !isOneOf(points[before].Type, "oc]h") || !c.Closed && before == 0
		lineLeaves := !isOneOf(points[after].Type, "oc[a") || !c.Closed && after == n-1
		endsCurve := p.Type == openEnd && i == n-1
		if !isOneOf(p.Type, "voc[]ah") && lineLeaves && (lineArrives || endsCurve) {
			points[i].Type = spiro.Corner
		}
	}
	return spiro.Contour{Points: points, Closed: c.Closed}
}

func isRobust(r *request) bool { return r.ncq&robustFlag != 0 }

func solverFor(r *request) spiro.Solver { return spiro.Solver{Libspiro: !isRobust(r)} }

// reversed returns a reversed copy of a C array, less any trailing z. Only
// robust mode takes a handle at the start for that of an anchor at the end, or
// reverses an open contour that ends with a pair.
func reversed(points []spiro.Point, robust bool) ([]spiro.Point, error) {
	points = withoutEnd(points)
	if len(points) == 0 {
		return nil, spiro.ErrNoPoints
	}
	if !robust && points[0].Type == spiro.Handle {
		return nil, &spiro.PointError{Index: 0, Err: spiro.ErrBrokenPair}
	}
	last := len(points) - 1
	if !robust && last > 0 && points[0].Type == openStart && points[last-1].Type == spiro.Anchor {
		return nil, &spiro.PointError{Index: last - 1, Err: spiro.ErrBrokenPair}
	}
	// As a closed contour, since every type stands: { is no anchor here.
	c, err := spiro.Contour{Points: points, Closed: true}.Reverse()
	for i, p := range c.Points {
		if p.Type == openStart || p.Type == openEnd {
			c.Points[i].Type = openStart + openEnd - p.Type
		}
	}
	return c.Points, err
}

func (w *workspace) drawPoints(r *request) error {
	if r.ncq&reverseFlag == 0 || r.count == 1 {
		return w.solveAndDraw(r, pointsOf(r))
	}
	points, err := reversed(pointsOf(r), isRobust(r))
	if err != nil {
		return err
	}
	points = append(points, pointsOf(r)[len(points):]...)
	err = w.solveAndDraw(r, points)
	// As in libspiro, a sound contour stays reversed even if it has no curve.
	if !isBadInput(describe(err).cause) {
		copy(pointsOf(r), points)
	}
	return err
}

func (w *workspace) solveAndDraw(r *request, points []spiro.Point) error {
	if err := w.solve(solverFor(r), points, bool(r.closed)); err != nil {
		return err
	}
	endsOpen := true
	if r.closed {
		points = withoutEnd(points)
		endsOpen = points[len(points)-1].Type == openEnd
	}
	return draw(r, figure{
		start:    w.spline.Start(),
		segments: w.spline.Segments(),
		open:     !w.spline.Closed(),
		blank:    len(points) == 1 && !w.spline.Closed(),
		endsOpen: endsOpen,
	})
}
