package sfd

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format/internal/edge"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// The flags of a node. The lowest two bits are its type.
const (
	curveNode   = 0
	cornerNode  = 1
	tangentNode = 2 // smooth, between a line and a curve
	typeBits    = 3
	impliedFlag = 128  // TrueType does not store the node
	openFlag    = 1024 // on the last node: the contour is open even if it ends on its start
)

// pointNameKey begins a line that names the node before it.
const pointNameKey = "NamedP"

// An outline is a path, with what the font attaches to its nodes.
type outline struct {
	bezier.Path
	// labels has an entry for the start and for the end of each segment.
	labels []label
}

type label struct {
	name string // as the file quotes it
	mask string // in hex: the hints that apply from this node on
}

func (o outline) node(i int) bezier.Point {
	if i == 0 {
		return o.Start
	}
	return o.Segments[i-1].End
}

// isMove reports whether a line is `x y m flags`, which begins an outline.
func isMove(line string) bool {
	var fields [4]string
	return strings.Contains(line, "m") && split(line, fields[:]) >= len(fields) && fields[2] == "m"
}

func hasPointNumbers(line string) bool {
	return strings.Contains(line[strings.LastIndexAny(line, " \t")+1:], ",")
}

// parse reads the stored outline. Its lines are `x y m flags`, `x y l flags` and
// `x1 y1 x2 y2 x y c flags`.
func (c *contour) parse() (o outline, fault *text.Error) {
	number, flags := c.line-1, 0
	for line := range strings.Lines(c.nodes) {
		number++
		line = strings.TrimSpace(line)
		if name, found := strings.CutPrefix(line, pointNameKey+":"); found {
			o.labels[len(o.labels)-1].name = strings.TrimSpace(name)
			continue
		}
		if line == "" {
			continue
		}
		var err error
		if flags, err = o.addNode(line, c.layer.quadratic); err != nil {
			return outline{}, c.layer.glyph.src.Errorf(number, "%w", err)
		}
	}
	n := len(o.Segments)
	o.Closed = n > 0 && o.node(n) == o.Start && flags&openFlag == 0
	return o, nil
}

func (o *outline) addNode(line string, quadratic bool) (flags int, err error) {
	var fields [8]string
	count := split(line, fields[:])
	command, first := "", len(o.labels) == 0
	if count == 4 || count == 8 {
		command = fields[count-2]
	}
	if !(count == 4 && (command == "m" && first || command == "l" && !first) || count == 8 && command == "c" && !first) {
		return 0, fmt.Errorf("%s is not a node of an outline", text.Quote(line))
	}
	var p [3]bezier.Point
	for i := range count/2 - 1 {
		if p[i].X, err = parseNumber(fields[2*i]); err != nil {
			return 0, err
		}
		if p[i].Y, err = parseNumber(fields[2*i+1]); err != nil {
			return 0, err
		}
	}
	// The flags may have a hint mask and TrueType's point numbers: `5xf0`, `1,3,4`.
	attributes, _, _ := strings.Cut(fields[count-1], ",")
	digits, mask, _ := strings.Cut(attributes, "x")
	if flags, err = strconv.Atoi(digits); err != nil {
		return 0, fmt.Errorf("%s is not a node's flags", text.Quote(fields[count-1]))
	}
	o.labels = append(o.labels, label{mask: mask})
	s := bezier.Segment{Kind: bezier.Cubic, C1: p[0], C2: p[1], End: p[2]}
	switch {
	case first:
		o.Start = p[0]
		return flags, nil
	case command == "l":
		s = bezier.Segment{Kind: bezier.Line, End: p[0]}
	case quadratic && s.C1 == s.C2:
		s = bezier.Segment{Kind: bezier.Quadratic, C1: p[0], End: p[2]}
	}
	s.Smooth = flags&typeBits != cornerNode
	o.Segments = append(o.Segments, s)
	return flags, nil
}

// lines writes the outline as FontForge does. It gives no point numbers, which
// FontForge works out again.
func (o outline) lines(quadratic bool) []string {
	n := len(o.Segments)
	lines := make([]string, 0, n+1)
	for i := range n + 1 {
		command, points := "m", []bezier.Point{o.Start}
		if i > 0 {
			command, points = segmentWords(o.node(i-1), o.Segments[i-1], quadratic)
		}
		var line strings.Builder
		if i > 0 {
			line.WriteByte(' ')
		}
		for _, p := range points {
			line.WriteString(text.FormatNumber(p.X) + " " + text.FormatNumber(p.Y) + " ")
		}
		line.WriteString(command + " " + strconv.Itoa(o.flags(i)))
		if o.labels[i].mask != "" {
			line.WriteString("x" + o.labels[i].mask)
		}
		lines = append(lines, line.String())
		if o.labels[i].name != "" {
			lines = append(lines, pointNameKey+": "+o.labels[i].name)
		}
	}
	return lines
}

// segmentWords writes a quadratic with its control point twice or, on a cubic
// layer, as the cubic of the same shape.
func segmentWords(from bezier.Point, s bezier.Segment, quadratic bool) (command string, points []bezier.Point) {
	switch {
	case s.Kind == bezier.Line:
		return "l", []bezier.Point{s.End}
	case s.Kind == bezier.Cubic:
		return "c", []bezier.Point{s.C1, s.C2, s.End}
	case quadratic:
		return "c", []bezier.Point{s.C1, s.C1, s.End}
	}
	return "c", []bezier.Point{from.AddScaled(2.0/3, s.C1.Sub(from)), s.End.AddScaled(2.0/3, s.C1.Sub(s.End)), s.End}
}

func (o outline) flags(node int) int {
	n := len(o.Segments)
	switch {
	case node == n && (!o.Closed || n == 0):
		return cornerNode | openFlag
	case node == 0 && !o.Closed:
		return cornerNode
	}
	arriving := (node + n - 1) % n
	switch {
	case o.Implied(arriving):
		return curveNode | impliedFlag
	case !edge.SmoothAfter(o.Path, arriving):
		return cornerNode
	case o.Segments[arriving].Kind == bezier.Line || o.Segments[node%n].Kind == bezier.Line:
		return tangentNode
	}
	return curveNode
}

// redrawn returns path as the successor of the outline: it runs the same way,
// and has the labels on its nearest nodes.
func (o outline) redrawn(path bezier.Path) outline {
	if o.opposes(path) {
		path = path.Reverse()
	}
	next := outline{path, make([]label, len(path.Segments)+1)}
	last := len(path.Segments)
	for i, l := range o.labels {
		if l == (label{}) || o.Closed && i == len(o.Segments) && l == o.labels[0] {
			continue
		}
		to := &next.labels[next.nearestNode(o.node(i))]
		if l.name != "" {
			to.name = l.name
		}
		if l.mask != "" {
			to.mask = l.mask
		}
	}
	// A mask holds until the next, so a new start needs the one that held there.
	if next.labels[0].mask == "" && o.hinted() {
		for _, l := range o.labels[:o.nearestNode(path.Start)+1] {
			if l.mask != "" {
				next.labels[0].mask = l.mask
			}
		}
	}
	if path.Closed {
		next.labels[last] = next.labels[0]
	}
	return next
}

func (o outline) hinted() bool {
	return slices.ContainsFunc(o.labels, func(l label) bool { return l.mask != "" })
}

// nearestNode returns the first of equals, so a closed outline's start and not its end.
func (o outline) nearestNode(p bezier.Point) (nearest int) {
	least := math.Inf(1)
	for i := range len(o.Segments) + 1 {
		if away := o.node(i).Sub(p); away.Dot(away) < least {
			nearest, least = i, away.Dot(away)
		}
	}
	return nearest
}

// opposes reports whether path plainly runs against the outline. The direction
// says which side is filled, and may have been corrected apart from the Spiro points.
func (o outline) opposes(path bezier.Path) bool {
	if len(o.Segments) == 0 || len(path.Segments) == 0 {
		return false
	}
	if !o.Closed || !path.Closed {
		start, end := o.Start, o.node(len(o.Segments))
		newEnd := path.Segments[len(path.Segments)-1].End
		crossed := start.Sub(newEnd).Length() + end.Sub(path.Start).Length()
		return crossed < (start.Sub(path.Start).Length()+end.Sub(newEnd).Length())/2
	}
	return edge.Winding(o.Path)*edge.Winding(path) < 0
}
