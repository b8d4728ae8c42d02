package table

import (
	"regexp"
	"strings"

	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// angle matches 47.37°, 47.37 N, S 47° 22.2′ and 47°22'12"N. Its groups are a
// hemisphere or sign, the degrees, minutes and seconds, and a hemisphere.
var angle = regexp.MustCompile(`^([-−+NSEW]?) *([\d.,]+) *(?:[°º] *(?:([\d.,]+) *['′’] *(?:([\d.,]+) *(?:"|″|”|'') *)?)?)?([NSEW]?)$`)

// isAngle leaves out such cells as N1, which are labels more often.
func isAngle(cell string) bool {
	return strings.ContainsAny(cell, "°º.,") && strings.ContainsAny(cell, "°ºNSEW") && angle.MatchString(cell)
}

// parseAngle reads a latitude or a longitude. Hemispheres is "NS" or "EW", and
// next is the following cell, where some loggers put that letter.
func parseAngle(cell, next, hemispheres string, decimal byte) (float64, error) {
	degrees, err := parseCell(cell, decimal)
	if err == nil {
		if next == hemispheres[1:] && degrees > 0 {
			degrees = -degrees
		}
		return degrees, nil
	}
	parts := angle.FindStringSubmatch(cell)
	if parts == nil || isNumber(cell) {
		return 0, err
	}
	for i, perDegree := range []float64{1, 60, 3600} {
		if parts[2+i] == "" {
			break
		}
		v, err := text.ParseNumber(strings.Replace(parts[2+i], ",", ".", 1))
		if err != nil || i > 0 && v > 60 {
			return 0, text.NotNumber(cell)
		}
		degrees += v / perDegree
	}
	switch parts[1] + parts[5] {
	case "", "+", hemispheres[:1]:
		return degrees, nil
	case "-", "−", hemispheres[1:]:
		return -degrees, nil
	}
	return 0, text.NotNumber(cell)
}
