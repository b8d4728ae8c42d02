package svg

import (
	"fmt"
	"strings"

	"github.com/gospiro/gospiro/spiro/plane"
)

func isShape(name string) bool {
	switch name {
	case "path", "rect", "circle", "ellipse", "line", "polyline", "polygon":
		return true
	}
	return false
}

// pathData returns a shape as the path that the SVG specification makes it equal
// to. One with no size gives none.
func pathData(e *element, viewport plane.Point) (string, error) {
	r := &ruler{element: e, viewport: viewport}
	data := ""
	switch e.name {
	case "path":
		data = e.get("d")
	case "rect":
		data = rectData(r.point("x", "y"), r.size(plane.Point{}), r.radii())
	case "circle":
		radius := r.length("r", 0)
		data = ellipseData(r.point("cx", "cy"), plane.Point{X: radius, Y: radius})
	case "ellipse":
		data = ellipseData(r.point("cx", "cy"), r.radii())
	case "line":
		from, to := r.point("x1", "y1"), r.point("x2", "y2")
		data = fmt.Sprint("M ", from.X, from.Y, to.X, to.Y)
	default:
		if points := strings.TrimSpace(e.get("points")); points != "" {
			data = "M" + points
		}
		if data != "" && e.name == "polygon" {
			data += "Z"
		}
	}
	return data, r.err
}

// radii returns rx and ry. Either stands in for the other.
func (r *ruler) radii() plane.Point {
	return plane.Point{X: r.length("rx", r.length("ry", 0)), Y: r.length("ry", r.length("rx", 0))}
}

func ellipseData(centre, radii plane.Point) string {
	return rectData(centre.Sub(radii), radii.Scale(2), radii)
}

// rectData runs clockwise on the page. It starts at the top left, or on the
// right if the corners are so round that it is an ellipse.
func rectData(corner, size, radii plane.Point) string {
	if size.X <= 0 || size.Y <= 0 {
		return ""
	}
	rx, ry := min(radii.X, size.X/2), min(radii.Y, size.Y/2)
	if rx <= 0 || ry <= 0 {
		return fmt.Sprintf("M%v %vh%vv%vH%vZ", corner.X, corner.Y, size.X, size.Y, corner.X)
	}
	side := func(command string, length float64) string {
		if length == 0 {
			return ""
		}
		return fmt.Sprint(command, length)
	}
	arc := func(dx, dy float64) string { return fmt.Sprintf("a%v %v 0 0 1 %v %v", rx, ry, dx, dy) }
	across, down := size.X-2*rx, size.Y-2*ry
	top, rest := side("h", across)+arc(rx, ry), side("v", down)+arc(-rx, ry)+side("h", -across)+arc(-rx, -ry)+side("v", -down)+arc(rx, -ry)
	if across == 0 && down == 0 {
		return fmt.Sprintf("M%v %v%s%sZ", corner.X+size.X, corner.Y+ry, rest, top)
	}
	return fmt.Sprintf("M%v %v%s%sZ", corner.X+rx, corner.Y, top, rest)
}
