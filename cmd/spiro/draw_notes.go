package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/format"
)

// located puts a contour's name into a message about it.
func located(c *format.Contour, at *format.Error) string {
	return fmt.Sprintf("%s:%d: %s: %v", at.File, at.Line, describe(c), at.Err)
}

func describe(c *format.Contour) string {
	if c.Layer == "" {
		return c.Name
	}
	return c.Name + " in " + c.Layer
}

func relaxation(r spiro.Relaxation) error {
	return &spiro.PointError{Index: r.Index, Err: fmt.Errorf("relaxed to %v: %w", r.To, r.Cause)}
}

func relaxationNotes(c *format.Contour, spline *spiro.Spline) (notes []*format.Error) {
	for _, group := range relaxationGroups(spline) {
		note := c.Locate(relaxation(group[0]))
		note.Err = fmt.Errorf("%s: relaxed to %v: %w", pointList(group), group[0].To, group[0].Cause)
		notes = append(notes, note)
	}
	return notes
}

// relaxationGroups keeps a few relaxed knots apart. Of more, it gathers those
// that gave way equally far for the same cause.
func relaxationGroups(spline *spiro.Spline) (groups [][]spiro.Relaxation) {
	const mostApart = 3
	relaxed := spline.Relaxed()
	for _, r := range relaxed {
		at := slices.IndexFunc(groups, func(g []spiro.Relaxation) bool { return g[0].To == r.To && errors.Is(r.Cause, g[0].Cause) })
		if at < 0 || len(relaxed) <= mostApart {
			at, groups = len(groups), append(groups, nil)
		}
		groups[at] = append(groups[at], r)
	}
	return groups
}

// pointList writes such as "points 2-5, 9", and counts those that a line has no room for.
func pointList(relaxed []spiro.Relaxation) string {
	const mostRanges = 20
	if len(relaxed) == 1 {
		return "point " + strconv.Itoa(relaxed[0].Index)
	}
	var ranges []string
	for len(relaxed) > 0 && len(ranges) < mostRanges {
		first, n := relaxed[0].Index, 1
		for n < len(relaxed) && relaxed[n].Index == first+n {
			n++
		}
		text := strconv.Itoa(first)
		if n > 1 {
			text += "-" + strconv.Itoa(first+n-1)
		}
		ranges, relaxed = append(ranges, text), relaxed[n:]
	}
	list := "points " + strings.Join(ranges, ", ")
	if len(relaxed) > 0 {
		list += fmt.Sprintf(" and %d more", len(relaxed))
	}
	return list
}
