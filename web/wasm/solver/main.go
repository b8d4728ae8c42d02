//go:build wasip1

// Solver is the WebAssembly module of the npm package.
package main

import (
	"unsafe"

	"github.com/gospiro/gospiro/spiro/arc"
	"github.com/gospiro/gospiro/spiro/plane"
	"github.com/gospiro/gospiro/web/internal/engine"
	"github.com/gospiro/gospiro/web/internal/port"
)

func init() {
	var e engine.Engine
	port.Serve = func(request []byte) []byte { return port.Bytes(e.Serve(port.Numbers(request))) }
}

func main() {}

// A font's build evaluates arcs millions of times, and a request would cost more
// than the answer. So JavaScript writes the arc straight into the probe, calls
// Position, and reads the result from it.
var probe struct {
	arc    arc.Arc
	result plane.Point
}

// Probe returns the probe's address.
//
//go:wasmexport probe
func Probe() unsafe.Pointer { return unsafe.Pointer(&probe) }

// Position evaluates the probe's arc.
//
//go:wasmexport position
func Position(t float64) { probe.result = probe.arc.At(t) }
