package main

// #include "request.h"
import "C"

import (
	"math"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/plane"
)

// A measured is a C spline as Go's queries need it. A [spiro.Spline] keeps what
// its first query works out, so one is kept for each C spline that is queried.
type measured struct {
	*spiro.Spline
	bounds func() (low, high plane.Point)
}

// measurements maps a *C.gospiro_spline to its *measured, until gospiro_free.
// The C spline stays the only record of the curve, because a forked child starts
// a new runtime in which this map is empty.
var measurements sync.Map

// measure needs no lock: threads that race store equal values.
func measure(c *C.gospiro_spline) *measured {
	// Without the mark, an entry is left from a spline that was not given to gospiro_free.
	if atomic.LoadInt32((*int32)(&c.measured_in)) != 0 {
		if m, ok := measurements.Load(c); ok {
			return m.(*measured)
		}
	}
	spline := splineOf(c)
	m := &measured{spline, sync.OnceValues(spline.Bounds)}
	measurements.Store(c, m)
	markProcess(&c.measured_in)
	return m
}

var processID = sync.OnceValue(func() int32 { return int32(C.getpid()) })

// markProcess does not write a mark again, since threads may be sharing the spline.
func markProcess(mark *C.int) {
	if atomic.LoadInt32((*int32)(mark)) != processID() {
		atomic.StoreInt32((*int32)(mark), processID())
	}
}

func forget(c *C.gospiro_spline) {
	measurements.Delete(c)
	if c.segment_count >= hugeSize {
		noteHugeCall()
	}
}

func bound(r *request) {
	low, high := measure(r.spline).bounds()
	*r.box = C.gospiro_box{
		min_x: C.double(low.X), min_y: C.double(low.Y),
		max_x: C.double(high.X), max_y: C.double(high.Y),
	}
}

func sample(r *request) {
	spline, samples := measure(r.spline), unsafe.Slice(r.samples, r.count)
	for i, length := range unsafe.Slice(r.lengths, r.count) {
		samples[i] = exportSample(spline.At(float64(length)))
	}
}

func findNearest(r *request) error {
	nearest := measure(r.spline).Nearest(pointAt(r.target_x, r.target_y))
	markProcess(&r.spline.indexed_in)
	if math.IsNaN(nearest.Distance) {
		return spiro.ErrNotFinite
	}
	*r.projection = C.gospiro_projection{
		sample: exportSample(nearest.Sample), length: C.double(nearest.Length), distance: C.double(nearest.Distance),
	}
	return nil
}

func exportSample(s plane.Sample) C.gospiro_sample {
	return C.gospiro_sample{
		x: C.double(s.Point.X), y: C.double(s.Point.Y),
		angle: C.double(s.Angle), curvature: C.double(s.Curvature),
	}
}
