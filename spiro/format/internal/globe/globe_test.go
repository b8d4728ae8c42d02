package globe

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

func metres(from, to Origin) (x, y float64, err error) {
	var p Plane
	if _, _, err := p.Metres(from.Latitude, from.Longitude); err != nil {
		return 0, 0, err
	}
	return p.Metres(to.Latitude, to.Longitude)
}

// The lengths of a degree on WGS 84, in metres. A sphere is up to 0.5% off.
func TestLengthOfADegree(t *testing.T) {
	const step = 1e-4
	for latitude, want := range map[float64][2]float64{0: {111319.5, 110574.3}, 45: {78846.8, 111131.8}, -75: {28902.0, 111618.4}} {
		x, y, err := metres(Origin{latitude, 10}, Origin{latitude + step, 10 + step})
		require.NoError(t, err)
		assert.InDeltaSlice(t, want[:], []float64{x / step, y / step}, 0.3, latitude)
	}
}

func TestThereAndBack(t *testing.T) {
	for _, pair := range [][2]Origin{
		{{47, 8}, {48.5, 6}}, {{-16.5, 179.9}, {-16, -179.5}}, {{89.9, 0}, {89.5, 170}}, {{90, 0}, {89, 45}},
	} {
		x, y, err := metres(pair[0], pair[1])
		require.NoError(t, err)
		latitude, longitude := pair[0].Degrees(x, y)
		assert.InDeltaSlice(t, []float64{pair[1].Latitude, pair[1].Longitude}, []float64{latitude, longitude}, 1e-10)
	}
}

func TestReach(t *testing.T) {
	const degreeOnEquator = equatorRadius * math.Pi / 180
	near, _, err := metres(Origin{}, Origin{0, 249_000 / degreeOnEquator})
	require.NoError(t, err)
	far, _, err := metres(Origin{}, Origin{0, 250_000 / degreeOnEquator})
	require.NoError(t, err)
	assert.InDelta(t, 1000, far-near, 0.8, "lengths are within 0.08% at the limit")

	_, _, err = metres(Origin{}, Origin{0, 250_100 / degreeOnEquator})
	assert.ErrorIs(t, err, text.ErrLimit)
	_, _, err = metres(Origin{}, Origin{0, 180})
	assert.ErrorIs(t, err, text.ErrLimit, "the far side of the globe also falls on the origin")
}

func TestRanges(t *testing.T) {
	for place, valid := range map[Origin]bool{
		{90, 360}: true, {-90, -180}: true, {90.1, 0}: false, {-90.1, 0}: false, {0, 360.1}: false, {0, -180.1}: false,
	} {
		_, _, err := metres(place, place)
		assert.Equal(t, valid, err == nil, place)
	}
}
