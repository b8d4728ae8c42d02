package stroke

import (
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// estimateNoise measures how far each point lies from the cubic through its
// four neighbours. A smooth curve adds little to that, and corners are too few
// to move a quantile.
func estimateNoise(points []geom.Vec) float64 {
	const fewest = 12
	if len(points) < fewest {
		return 0
	}
	misses := make([]float64, 0, len(points))
	for i := 0; i+5 <= len(points); i++ {
		five := points[i : i+5]
		var at [5]float64
		for j := 1; j < 5; j++ {
			at[j] = at[j-1] + five[j].Distance(five[j-1]) + geom.Rounding
		}
		// The fourth divided difference, scaled to the variance of one point.
		var miss geom.Vec
		gain := 0.0
		for j := range five {
			weight := 1.0
			for k := range five {
				if k != j {
					weight *= at[4] / (at[j] - at[k])
				}
			}
			miss, gain = miss.AddScaled(weight, five[j].Sub(five[2])), gain+weight*weight
		}
		misses = append(misses, miss.Norm()/math.Sqrt(gain))
	}
	slices.Sort(misses)
	// The misses lie across the curve, in one or two dimensions, where the upper
	// quartile is 1.15 or 1.67 standard deviations.
	return misses[len(misses)*3/4] / 1.4
}

// stationRadius, in standard deviations, is more than noise moves a point.
const stationRadius = 5

// A Station stands for points so near each other that the directions between
// them are only noise.
type Station struct {
	Point geom.Vec // their mean
	first int      // the index of the first
}

// Gather merges each stretch of points that stay within [stationRadius] of their mean.
func Gather(points []geom.Vec, noise float64) []Station {
	stations := []Station{{points[0], 0}}
	for i := 1; i < len(points); i++ {
		last := &stations[len(stations)-1]
		if offset := points[i].Sub(last.Point); offset.Norm() > stationRadius*noise {
			stations = append(stations, Station{points[i], i})
		} else {
			last.Point = last.Point.AddScaled(1/float64(i-last.first+1), offset)
		}
	}
	return stations
}

// Odometer returns how far along the points each one is. It measures in strides
// that are long beside the noise, which would otherwise add to the length.
func Odometer(points []geom.Vec, noise float64) []float64 {
	along := make([]float64, len(points))
	from := 0
	for i := 1; i < len(points); i++ {
		stride := points[i].Distance(points[from])
		along[i] = max(along[i-1], along[from]+stride)
		if stride > 2*stationRadius*noise {
			from = i
		}
	}
	return along
}
