package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/gospiro/gospiro/cmd/spiro/internal/picture"
	"github.com/gospiro/gospiro/spiro/space"
)

// A curve is the result of complete or fit, ready for any format.
type curve struct {
	picture.Plot
	parameters any // for JSON
}

func (c curve) encode(w io.Writer, format string) error {
	switch format {
	case "svg":
		return c.Write(w)
	case "csv":
		b := bufio.NewWriter(w)
		b.WriteString("x,y,z\n")
		for _, s := range c.Samples {
			fmt.Fprintf(b, "%v,%v,%v\n", s.Point.X, s.Point.Y, s.Point.Z)
		}
		return b.Flush()
	}
	err := writeJSON(w, c.parameters)
	if errors.As(err, new(*json.UnsupportedValueError)) {
		return errors.New("the curve is so small that its curvature or sharpness overflows; give it in smaller units")
	}
	return err
}

// A spiralJSON is a 3D Euler spiral. Each pair holds a value at either end.
type spiralJSON struct {
	Start     [3]float64 `json:"start"`
	End       [3]float64 `json:"end"`
	Tangent   [3]float64 `json:"tangent"`
	Normal    [3]float64 `json:"normal"`
	Length    float64    `json:"length"`
	Curvature [2]float64 `json:"curvature"`
	Torsion   [2]float64 `json:"torsion"`
}

func newSpiralJSON(s space.Spiral) spiralJSON {
	xyz := func(v space.Vec) [3]float64 { return [3]float64{v.X, v.Y, v.Z} }
	return spiralJSON{xyz(s.Start), xyz(s.At(s.Length).Point), xyz(s.Tangent), xyz(s.Normal), s.Length, s.Curvature, s.Torsion}
}

func vec(xyz []float64) space.Vec { return space.Vec{X: xyz[0], Y: xyz[1], Z: xyz[2]} }

func radians(degrees float64) float64 { return degrees / 180 * math.Pi }

// degrees rounds away what the trip through radians adds.
func degrees(radians float64) float64 { return math.Round(radians/math.Pi*180*1e12) / 1e12 }
