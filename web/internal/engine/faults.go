package engine

import (
	"errors"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/trace"
)

// codes names each cause as ErrorCode does in web/src/types.ts.
var codes = []struct {
	cause error
	code  string
}{
	{spiro.ErrNoPoints, "no-points"},
	{spiro.ErrTooManyPoints, "too-many-points"},
	{spiro.ErrNotFinite, "not-finite"},
	{spiro.ErrUnknownType, "unknown-type"},
	{spiro.ErrBrokenPair, "broken-pair"},
	{spiro.ErrShortHandle, "short-handle"},
	{spiro.ErrSeam, "seam"},
	{spiro.ErrOnlyPairs, "only-pairs"},
	{spiro.ErrRepeatedPoint, "repeated-point"},
	{spiro.ErrNoConvergence, "no-convergence"},
	{spiro.ErrWild, "wild"},
	{bezier.ErrTolerance, "tolerance"},
	{bezier.ErrOutline, "bad-path"},
	{trace.ErrTolerance, "tolerance"},
	{trace.ErrPath, "bad-path"},
	{trace.ErrNotReached, "not-reached"},
}

func codeOf(err error) string {
	for _, c := range codes {
		if errors.Is(err, c.cause) {
			return c.code
		}
	}
	return "internal"
}

func (w *writer) fault(err error) {
	index := -1
	if at, ok := errors.AsType[*spiro.PointError](err); ok {
		index = at.Index
	}
	w.text(codeOf(err))
	w.text(err.Error())
	w.numbers(float64(index))
}

// cause reads a fault, and returns the first cause that has its code.
func (r *reader) cause() error {
	code, message, _ := r.text(), r.text(), r.int()
	for _, c := range codes {
		if c.code == code {
			return c.cause
		}
	}
	return errors.New(message)
}
