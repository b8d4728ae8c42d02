// Package files opens and saves the page's drawings.
//
// Requests and replies are JSON, and web/page/files.ts is the other side. The y axis
// of a drawing points up.
package files

import (
	"encoding/json"

	"github.com/gospiro/gospiro/spiro"
)

type point struct {
	X    float64 `json:"x"`
	Y    float64 `json:"y"`
	Type string  `json:"type"`
}

type contour struct {
	Points []point `json:"points"`
	Closed bool    `json:"closed"`
}

func contourOf(c spiro.Contour) contour {
	points := make([]point, len(c.Points))
	for i, p := range c.Points {
		points[i] = point{p.X, p.Y, string(rune(p.Type))}
	}
	return contour{points, c.Closed}
}

func (c contour) spiro() spiro.Contour {
	points := make([]spiro.Point, len(c.Points))
	for i, p := range c.Points {
		points[i] = spiro.Point{X: p.X, Y: p.Y}
		if len(p.Type) == 1 {
			points[i].Type = spiro.Type(p.Type[0])
		}
	}
	return spiro.Contour{Points: points, Closed: c.Closed}
}

// reply returns {"result": ...} or {"error": "..."}.
func reply(result any, err error) []byte {
	if err == nil {
		var text []byte
		text, err = json.Marshal(map[string]any{"result": result})
		if err == nil {
			return text
		}
	}
	text, _ := json.Marshal(map[string]string{"error": err.Error()}) // a string cannot fail
	return text
}
