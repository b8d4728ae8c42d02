package environment

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gospiro/gospiro/spiro/bezier"
)

func TestValues(t *testing.T) {
	const badNumber = "is ignored: it must be a number above 0, such as 0.5"
	for _, c := range []struct {
		robust, tolerance, draw string
		want                    bezier.Options
		fault                   string
	}{
		{},
		{robust: "1"},
		{robust: "0"},
		{robust: "yes", fault: `SPIRO_ROBUST="yes" is ignored: it must be 0 or 1`},
		{tolerance: "0.5", want: bezier.Options{Tolerance: 0.5}},
		{tolerance: " 1e-3 ", draw: "extrema", want: bezier.Options{Tolerance: 0.001, Extrema: true}},
		{tolerance: "2", draw: "merge", want: bezier.Options{Tolerance: 2, Merge: true, FreeStart: true}},
		{tolerance: "2", draw: "extrema, merge,", want: bezier.Options{Tolerance: 2, Merge: true, FreeStart: true, Extrema: true}},
		{tolerance: "2", draw: "merge,extreme", want: bezier.Options{Tolerance: 2},
			fault: `SPIRO_DRAW="merge,extreme" is ignored: "extreme" is neither merge nor extrema`},
		{draw: "merge", fault: `SPIRO_DRAW="merge" is ignored: it needs a SPIRO_TOLERANCE`},
		{tolerance: "0", fault: `SPIRO_TOLERANCE="0" ` + badNumber},
		{tolerance: "-1", fault: `SPIRO_TOLERANCE="-1" ` + badNumber},
		{tolerance: "0,5", fault: `SPIRO_TOLERANCE="0,5" ` + badNumber},
		{tolerance: "1px", fault: `SPIRO_TOLERANCE="1px" ` + badNumber},
		{tolerance: "nan", fault: `SPIRO_TOLERANCE="nan" ` + badNumber},
		{tolerance: "inf", fault: `SPIRO_TOLERANCE="inf" ` + badNumber},
	} {
		values := map[string]string{"SPIRO_ROBUST": c.robust, "SPIRO_TOLERANCE": c.tolerance, "SPIRO_DRAW": c.draw}
		getenv := func(name string) string { return values[name] }
		got, ok := Drawing(getenv)
		assert.Equal(t, c.want, got, values)
		assert.Equal(t, c.want.Tolerance > 0, ok, values)
		if err := errors.Join(Check(getenv)...); c.fault == "" {
			assert.NoError(t, err, values)
		} else {
			assert.EqualError(t, err, c.fault)
		}
	}
}

func TestEveryNameIsChecked(t *testing.T) {
	assert.Len(t, Check(func(string) string { return "junk" }), len(Names))
	good := map[string]string{"SPIRO_DEFER_SIGNALS": "1", "GOSPIRO_KERNEL": "avx2"}
	assert.Empty(t, Check(func(name string) string { return good[name] }))
}
