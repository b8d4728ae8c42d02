package main

// #include <unistd.h>
// #include "request.h"
import "C"

import (
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/gospiro/gospiro/spiro"
)

// A workspace is the Go memory that one call needs, and the next can reuse.
type workspace struct {
	spline   spiro.Spline
	segments []spiro.Segment
}

// A pool holds idle workspaces. Huge ones have their own, where ordinary calls
// do not keep them alive.
type pool struct{ idle sync.Pool }

var ordinaryPool, hugePool pool

const hugeSize = C.HUGE_SIZE

func poolFor(r *request) *pool {
	if r.size >= hugeSize {
		return &hugePool
	}
	return &ordinaryPool
}

func (p *pool) get() *workspace {
	if w, ok := p.idle.Get().(*workspace); ok {
		return w
	}
	return new(workspace)
}

func (p *pool) put(w *workspace) {
	p.idle.Put(w)
	if p == &hugePool {
		noteHugeCall()
	}
}

// hugeCalls counts the huge calls since memory was last given back.
var hugeCalls atomic.Int64

// noteHugeCall sees to it that the call's garbage goes back to the system.
func noteHugeCall() {
	first := hugeCalls.Add(1) == 1
	if first {
		go releaseWhenQuiet()
	}
}

// A huge call on fresh pages takes three times as long, so memory is kept until
// there has been none for nearly two seconds.
const (
	tickMicroseconds = 250_000
	quietTicks       = 7
)

// releaseWhenQuiet gives memory back once the huge calls stop. Warm calls
// allocate nothing, so the collector would not run by itself.
func releaseWhenQuiet() {
	// A Go timer would open two file descriptors in the host.
	waitForQuiet(&hugeCalls, func() { C.usleep(tickMicroseconds) })
	runtime.GC() // a sync.Pool survives one collection
	debug.FreeOSMemory()
}

// waitForQuiet returns once a count has stood still for quietTicks, and resets it.
func waitForQuiet(calls *atomic.Int64, tick func()) {
	seen, quiet := calls.Load(), 0
	for {
		tick()
		quiet++
		if now := calls.Load(); now != seen {
			seen, quiet = now, 0
		}
		if quiet >= quietTicks {
			reset := calls.CompareAndSwap(seen, 0)
			if reset {
				return
			}
		}
	}
}

// allocate returns uninitialised memory for the host to free, or nil.
func allocate(size uintptr) unsafe.Pointer { return C.gospiro_malloc(C.size_t(size)) }

func free(p unsafe.Pointer) { C.gospiro_dealloc(p) }
