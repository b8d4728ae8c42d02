package format

import (
	"fmt"
	"strings"

	"github.com/gospiro/gospiro/spiro"
)

const pointTypes = "voc[]ah"

// typeWords are the names that FontForge's menus give the types.
var typeWords = map[string]spiro.Type{
	"corner": spiro.Corner, "g4": spiro.G4, "g2": spiro.G2,
	"left": spiro.CurveToLine, "right": spiro.LineToCurve,
	"anchor": spiro.Anchor, "handle": spiro.Handle,
}

// parseType reads a type, or one of the marks that stand in a type's place.
func parseType(word string) (spiro.Type, error) {
	lower := strings.ToLower(word)
	if len(lower) == 1 && strings.Contains(pointTypes+string([]byte{openMark, endMark, closeMark}), lower) {
		return spiro.Type(lower[0]), nil
	}
	if t, ok := typeWords[lower]; ok {
		return t, nil
	}
	return 0, fmt.Errorf("%s is not a type of point (v o c [ ] a h)", quote(word))
}

// writtenType keeps a damaged font's unknown types, which draw as corners where
// they draw at all, from breaking the file written.
func writtenType(t spiro.Type) spiro.Type {
	if strings.IndexByte(pointTypes, byte(t)) < 0 {
		return spiro.Corner
	}
	return t
}
