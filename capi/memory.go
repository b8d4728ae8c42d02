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
	for seen, quiet := hugeCalls.Load(), 0; quiet < quietTicks || !hugeCalls.CompareAndSwap(seen, 0); quiet++ {
		C.usleep(tickMicroseconds) // a Go timer would open two file descriptors in the host
		if calls := hugeCalls.Load(); calls != seen {
			seen, quiet = calls, -1
		}
	}
	runtime.GC() // a sync.Pool survives one collection
	debug.FreeOSMemory()
}

// allocate returns uninitialised memory for the host to free, or nil.
func allocate(size uintptr) unsafe.Pointer { return C.gospiro_malloc(C.size_t(size)) }

func free(p unsafe.Pointer) { C.gospiro_dealloc(p) }
