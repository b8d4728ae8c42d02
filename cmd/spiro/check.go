package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/gospiro/gospiro/cmd/spiro/internal/picture"
	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/format"
)

const checkHelp = `Usage: spiro check FILE... [flags]

Lists the contours that libspiro cannot draw, with the point at fault, the cause
and what robust mode does. The exit status is 1 if there are any. It also warns
of curves that curl or balloon, and of a font's stale outlines. Points and
contours are counted from 0.

Examples:
  spiro check Regular.sfd Bold.sfdir
  spiro check font.sfd --layer Fore --strict --format json
  spiro check font.sfd -o troubles.svg
`

// A report is what check has found so far.
type report struct {
	strict   bool      // warnings count as findings
	findings []finding // these fail the check
	warnings []finding
	sheet    picture.Sheet

	contours int
	refused  int // by a rule of libspiro's, or unreadable
	// lost counts the contours on which our copy of libspiro's iteration finds no
	// curve. It rounds differently, so on wild contours libspiro may yet find one.
	lost          int
	curled, stale int
}

func (c console) check(args []string) error {
	l := c.newCommandLine("check", checkHelp, "text", "json", "csv", "svg")
	r := report{findings: []finding{}}
	l.BoolVar(&r.strict, "strict", false, "fail on warnings too")
	l.BoolVar(&r.sheet.Comb, "comb", false, "svg: draw curvature combs")
	chosen := l.selectionFlags()
	if err := l.parse(args); err != nil {
		return err
	}
	if l.NArg() == 0 {
		return l.misuse("check takes one or more files, or - for standard input")
	}
	unread := 0
	for _, input := range l.Args() {
		doc, err := chosen.read(input)
		if err != nil {
			c.warn("%v", err)
			unread++
			continue
		}
		bar := c.newProgress("checking")
		r.add(doc, bar)
		bar.finish()
	}
	for _, warning := range r.warnings {
		c.warn("note: %v", warning)
	}
	// A report with files missing is worth reading, but must not replace a whole one.
	if unread == 0 || unread < l.NArg() && l.path == "" {
		if err := l.write(func(w io.Writer) error { return r.encode(w, l.format) }); err != nil {
			return err
		}
	}
	switch {
	case unread > 0:
		return fmt.Errorf("%s could not be checked", count(unread, "file"))
	case len(r.findings) > 0:
		return undrawn{errors.New(r.summary())}
	}
	c.warn("%s", r.summary())
	return nil
}

// summary claims of libspiro only what is certain.
func (r *report) summary() string {
	all := count(r.contours, "contour")
	var parts []string
	switch {
	case r.refused > 0 && r.lost > 0:
		parts = append(parts, fmt.Sprintf("libspiro cannot draw %d of %s, and may fail on %d more", r.refused, all, r.lost))
	case r.refused > 0:
		parts = append(parts, fmt.Sprintf("libspiro cannot draw %d of %s", r.refused, all))
	case r.lost > 0:
		parts = append(parts, fmt.Sprintf("libspiro may fail on %d of %s: our run of its method finds no curve", r.lost, all))
	case r.curled > 0:
		parts = append(parts, all+" checked")
	default:
		parts = append(parts, all+" checked, and libspiro fails on none")
	}
	if r.curled > 0 {
		parts = append(parts, fmt.Sprintf("%d may curl or balloon in libspiro", r.curled))
	}
	if r.stale > 0 {
		parts = append(parts, count(r.stale, "stale outline"))
	}
	return strings.Join(parts, "; ")
}

func (r *report) add(doc *format.Document, bar *progress) {
	var troubled []picture.Shape
	for i := range doc.Contours {
		bar.update(i, len(doc.Contours))
		c := &doc.Contours[i]
		fault, curl := tryLibspiro(c)
		stale := staleness(doc, c, fault != nil)
		if fault == nil && curl == nil && stale == nil {
			continue
		}
		shape, robust := tryRobust(doc, c)
		switch {
		case fault != nil && errors.Is(fault, spiro.ErrNoConvergence):
			r.findings, r.lost = append(r.findings, newFinding(&shape, fault, robust)), r.lost+1
		case fault != nil:
			r.findings, r.refused = append(r.findings, newFinding(&shape, fault, robust)), r.refused+1
		case curl != nil:
			r.addWarning(newFinding(&shape, curl, robust))
			r.curled++
		}
		if stale != nil {
			r.addWarning(newFinding(&shape, stale, ""))
			r.stale++
		}
		troubled = append(troubled, shape)
	}
	r.contours += len(doc.Contours)
	for _, g := range groupShapes(troubled) {
		r.sheet.Cells = append(r.sheet.Cells, g.cell(doc))
	}
}

func (r *report) addWarning(f finding) {
	if r.strict {
		r.findings = append(r.findings, f)
	} else {
		r.warnings = append(r.warnings, f)
	}
}

// tryLibspiro returns why libspiro's mode fails on a contour, or else where its
// curve curls or balloons.
func tryLibspiro(c *format.Contour) (fault, curl *format.Error) {
	if c.Err != nil {
		return c.Err, nil
	}
	switch err := spiro.Diagnose(c.Contour); {
	case err == nil:
		return nil, nil
	case errors.Is(err, spiro.ErrWild):
		return nil, c.Locate(err)
	default:
		return c.Locate(err), nil
	}
}

// staleness judges a font's stored outline as convert does. A polygon is no news
// where libspiro fails.
func staleness(doc *format.Document, c *format.Contour, fails bool) *format.Error {
	font := format.FontOf(doc)
	if font == nil || c.Err != nil {
		return nil
	}
	spline, err := spiro.Solve(c.Contour)
	if err != nil {
		return nil // there is no curve to compare with, which is a finding of its own
	}
	stored := font.Compare(c, spline)
	if stored.Stale == nil || stored.Polygon && fails {
		return nil
	}
	return c.Locate(stored.Stale)
}

// tryRobust draws a contour in robust mode, and says how that went.
func tryRobust(doc *format.Document, c *format.Contour) (picture.Shape, string) {
	if c.Err != nil {
		return picture.Shape{Contour: c}, "cannot read it either"
	}
	shape, err := pen{trimmed: true}.draw(doc, c)
	switch {
	case err != nil:
		return shape, "cannot draw it either"
	case len(shape.Spline.Relaxed()) == 0:
		return shape, "draws it with no point relaxed"
	}
	var relaxed []string
	for _, group := range relaxationGroups(shape.Spline) {
		relaxed = append(relaxed, fmt.Sprintf("%s to %v", pointList(group), group[0].To))
	}
	return shape, "draws it by relaxing " + strings.Join(relaxed, ", ")
}
