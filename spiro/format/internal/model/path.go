package model

import (
	"errors"
	"fmt"
	"math"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// CheckPoint refuses a point that could not be read back.
func CheckPoint(p bezier.Point) error {
	if math.Abs(p.X) <= text.Largest && math.Abs(p.Y) <= text.Largest {
		return nil
	}
	return fmt.Errorf("the point (%g, %g) is not finite, or is too large", p.X, p.Y)
}

// CheckPath refuses a path that no file can hold.
func CheckPath(p bezier.Path) error {
	end := p.Start
	if err := CheckPoint(end); err != nil {
		return err
	}
	for i, s := range p.Segments {
		if s.Kind < bezier.Line || s.Kind > bezier.Cubic {
			return fmt.Errorf("segment %d is not a line, a quadratic or a cubic", i)
		}
		for _, point := range []bezier.Point{s.End, s.C1, s.C2}[:s.Kind] {
			if err := CheckPoint(point); err != nil {
				return err
			}
		}
		end = s.End
	}
	if p.Closed && end != p.Start {
		return errors.New("the path is closed, but does not end on its start")
	}
	return nil
}
