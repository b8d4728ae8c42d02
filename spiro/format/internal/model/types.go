package model

import (
	"fmt"
	"strings"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

const pointTypes = "voc[]ah"

// typeWords are the names that FontForge's menus give the types.
var typeWords = map[string]spiro.Type{
	"corner": spiro.Corner, "g4": spiro.G4, "g2": spiro.G2,
	"left": spiro.CurveToLine, "right": spiro.LineToCurve,
	"anchor": spiro.Anchor, "handle": spiro.Handle,
}

// ParseType reads a type, or one of the marks that stand in a type's place.
func ParseType(word string) (spiro.Type, error) {
	lower := strings.ToLower(word)
	if len(lower) == 1 && strings.Contains(pointTypes+string([]byte{OpenMark, EndMark, CloseMark}), lower) {
		return spiro.Type(lower[0]), nil
	}
	if t, ok := typeWords[lower]; ok {
		return t, nil
	}
	return 0, fmt.Errorf("%s is not a type of point (v o c [ ] a h)", text.Quote(word))
}

// WrittenType keeps a damaged font's unknown types, which draw as corners where
// they draw at all, from breaking the file written.
func WrittenType(t spiro.Type) spiro.Type {
	if strings.IndexByte(pointTypes, byte(t)) < 0 {
		return spiro.Corner
	}
	return t
}

// ParsePoint reads a point of a font or a plate. These never group digits, so a
// comma can only be a decimal mark.
func ParsePoint(x, y, letter string) (p spiro.Point, err error) {
	if p.X, err = text.ParseNumber(strings.Replace(x, ",", ".", 1)); err != nil {
		return p, err
	}
	if p.Y, err = text.ParseNumber(strings.Replace(y, ",", ".", 1)); err != nil {
		return p, err
	}
	if len(letter) != 1 {
		return p, fmt.Errorf("%s is not a type of point", text.Quote(letter))
	}
	p.Type = spiro.Type(letter[0])
	return p, nil
}
