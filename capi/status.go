package main

// #include "request.h"
import "C"

import (
	"errors"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/trace"
)

var (
	errNoCallback = errors.New("the drawing needs a callback that is NULL")
	errNoMemory   = errors.New("malloc failed")
)

// statuses is searched in order, so an error that wraps two gets the first.
var statuses = [...]struct {
	err    error
	status C.gospiro_status
}{
	{spiro.ErrNoConvergence, C.GOSPIRO_NO_CONVERGENCE},
	{spiro.ErrSeam, C.GOSPIRO_SEAM},
	{spiro.ErrOnlyPairs, C.GOSPIRO_ONLY_PAIRS},
	{spiro.ErrRepeatedPoint, C.GOSPIRO_REPEATED_POINT},
	{spiro.ErrNoPoints, C.GOSPIRO_NO_POINTS},
	{spiro.ErrTooManyPoints, C.GOSPIRO_TOO_MANY_POINTS},
	{spiro.ErrNotFinite, C.GOSPIRO_NOT_FINITE},
	{spiro.ErrUnknownType, C.GOSPIRO_UNKNOWN_TYPE},
	{spiro.ErrBrokenPair, C.GOSPIRO_BROKEN_PAIR},
	{spiro.ErrShortHandle, C.GOSPIRO_SHORT_HANDLE},
	{bezier.ErrTolerance, C.GOSPIRO_BAD_TOLERANCE},
	{bezier.ErrMasters, C.GOSPIRO_UNLIKE_MASTERS},
	{bezier.ErrOutline, C.GOSPIRO_NOT_FINITE},
	{trace.ErrTolerance, C.GOSPIRO_BAD_TOLERANCE},
	{trace.ErrPath, C.GOSPIRO_BAD_ARGUMENT},
	{trace.ErrNotReached, C.GOSPIRO_NOT_REACHED},
	{errNoCallback, C.GOSPIRO_BAD_ARGUMENT},
	{errNoMemory, C.GOSPIRO_NO_MEMORY},
}

func statusOf(err error) C.gospiro_status {
	for _, s := range &statuses {
		if errors.Is(err, s.err) {
			return s.status
		}
	}
	return internalError
}

func errorOf(status C.gospiro_status) error {
	for _, s := range &statuses {
		if s.status == status {
			return s.err
		}
	}
	return nil
}

// isBadInput reports whether a call was wrong, as against a sound contour
// having no curve in libspiro's mode.
func isBadInput(status C.gospiro_status) bool {
	switch status {
	case C.GOSPIRO_OK, C.GOSPIRO_NO_CONVERGENCE, C.GOSPIRO_SEAM, C.GOSPIRO_ONLY_PAIRS, C.GOSPIRO_REPEATED_POINT:
		return false
	}
	return true
}

func describe(err error) C.gospiro_error {
	if err == nil {
		return C.gospiro_error{cause: C.GOSPIRO_OK, index: -1}
	}
	if at, ok := errors.AsType[*spiro.PointError](err); ok {
		return C.gospiro_error{cause: statusOf(at.Err), index: C.int(at.Index)}
	}
	return C.gospiro_error{cause: statusOf(err), index: -1}
}
