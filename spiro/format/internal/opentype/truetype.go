package opentype

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/go-text/typesetting/font/opentype/tables"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/plane"
)

// A glyf is the table of TrueType outlines, and where each glyph starts in it.
type glyf struct {
	data    []byte
	offsets []uint32
}

type point struct {
	plane.Point
	onCurve, endsContour bool
}

func (f *face) trueType() (outliner, error) {
	head, _, err := tables.ParseHead(f.tables["head"])
	if err != nil {
		return nil, fmt.Errorf("the font is damaged: %w", err)
	}
	offsets, err := tables.ParseLoca(f.tables["loca"], f.count, head.IndexToLocFormat == 1)
	if err != nil {
		return nil, fmt.Errorf("the font is damaged: %w", err)
	}
	g := glyf{f.tables["glyf"], offsets}
	return func(id int, b *budget) (paths []bezier.Path, err error) {
		points, xMin, err := g.points(id, 0, b)
		if err != nil {
			return nil, err
		}
		// A glyph is drawn at its left side bearing, wherever its points are.
		if bearing, ok := f.leftBearing(id); ok {
			for i := range points {
				points[i].X += float64(bearing) - float64(xMin)
			}
		}
		for len(points) > 0 {
			count := 1 + slices.IndexFunc(points, func(p point) bool { return p.endsContour })
			// A contour of one point is an anchor for hints or marks, and draws nothing.
			if count > 1 {
				paths = append(paths, quadraticPath(points[:count]))
			}
			points = points[count:]
		}
		return paths, nil
	}, nil
}

// leftBearing reads hmtx, which holds a number of widths with bearings, and then bearings alone.
func (f *face) leftBearing(id int) (bearing int16, ok bool) {
	const countAt = 34 // in hhea
	hhea, hmtx := f.tables["hhea"], f.tables["hmtx"]
	if len(hhea) < countAt+2 {
		return 0, false
	}
	at := 2*id + 2*min(id+1, int(binary.BigEndian.Uint16(hhea[countAt:])))
	if len(hmtx) < at+2 {
		return 0, false
	}
	return int16(binary.BigEndian.Uint16(hmtx[at:])), true
}

// maxNesting is far past the depth of real components, and stops a glyph that is part of itself.
const maxNesting = 32

// points returns a glyph's points, with its components in place, and the left of its stated box.
func (g glyf) points(id, depth int, b *budget) (points []point, xMin int16, err error) {
	if id+1 >= len(g.offsets) {
		return nil, 0, fmt.Errorf("a component is glyph %d, which the font lacks", id)
	}
	if depth > maxNesting {
		return nil, 0, errors.New("the glyph is a component of itself, or its components nest too deeply")
	}
	start, end := g.offsets[id], g.offsets[id+1]
	if start > end || int64(end) > int64(len(g.data)) {
		return nil, 0, errors.New("the glyph is damaged: it lies outside its table")
	}
	if start == end {
		return nil, 0, nil
	}
	glyph, _, err := tables.ParseGlyph(g.data[start:end])
	if err != nil {
		return nil, 0, fmt.Errorf("the glyph is damaged: %w", err)
	}
	switch data := glyph.Data.(type) {
	case tables.SimpleGlyph:
		points, err = simplePoints(data, b)
	case tables.CompositeGlyph:
		points, err = g.compositePoints(data, depth, b)
	}
	return points, glyph.XMin, err
}

func simplePoints(glyph tables.SimpleGlyph, b *budget) ([]point, error) {
	const onCurve = 1
	if err := b.spend(len(glyph.Points) + len(glyph.EndPtsOfContours)); err != nil {
		return nil, err
	}
	if !slices.IsSorted(glyph.EndPtsOfContours) {
		return nil, errors.New("the glyph is damaged: its contours are out of order")
	}
	points := make([]point, len(glyph.Points))
	for i, p := range glyph.Points {
		points[i] = point{Point: plane.Point{X: float64(p.X), Y: float64(p.Y)}, onCurve: p.Flag&onCurve != 0}
	}
	for _, end := range glyph.EndPtsOfContours {
		points[end].endsContour = true
	}
	return points, nil
}

func (g glyf) compositePoints(glyph tables.CompositeGlyph, depth int, b *budget) (all []point, err error) {
	if err := b.spend(len(glyph.Glyphs)); err != nil {
		return nil, err
	}
	for _, part := range glyph.Glyphs {
		points, _, err := g.points(int(part.GlyphIndex), depth+1, b)
		if err != nil {
			return nil, err
		}
		m := part.Scale
		transform := func(p plane.Point) plane.Point {
			return plane.Point{X: float64(m[0])*p.X + float64(m[2])*p.Y, Y: float64(m[1])*p.X + float64(m[3])*p.Y}
		}
		x, y := part.ArgsAsTranslation()
		shift := plane.Point{X: float64(x), Y: float64(y)}
		if part.IsAnchored() {
			ours, theirs := part.ArgsAsIndices()
			if ours >= len(all) || theirs >= len(points) {
				return nil, errors.New("a component is attached to a point that is not there")
			}
			shift = all[ours].Sub(transform(points[theirs].Point))
		} else if part.IsScaledOffsets() {
			shift = transform(shift)
		}
		for _, p := range points {
			p.Point = transform(p.Point).Add(shift)
			all = append(all, p)
		}
	}
	return all, nil
}

// quadraticPath joins a contour's points. A node is implied halfway between two
// points that are off the curve.
func quadraticPath(points []point) bezier.Path {
	halfway := func(p, q point) plane.Point { return p.Add(q.Point).Scale(0.5) }
	// Here first is the point after the path's start.
	first := 1 + slices.IndexFunc(points, func(p point) bool { return p.onCurve })
	at := func(i int) point { return points[(first+i+len(points))%len(points)] }
	path := bezier.Path{Start: at(-1).Point, Closed: true}
	if first == 0 {
		path.Start = halfway(at(-1), at(0))
	}
	for i := range points {
		switch previous, p, next := at(i-1), at(i), at(i+1); {
		case !p.onCurve && next.onCurve:
			path.Segments = append(path.Segments, bezier.Segment{Kind: bezier.Quadratic, C1: p.Point, End: next.Point})
		case !p.onCurve:
			path.Segments = append(path.Segments, bezier.Segment{Kind: bezier.Quadratic, C1: p.Point, End: halfway(p, next)})
		case previous.onCurve:
			path.Segments = append(path.Segments, bezier.Segment{Kind: bezier.Line, End: p.Point})
		}
	}
	return path
}
