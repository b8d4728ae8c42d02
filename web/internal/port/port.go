//go:build wasip1

// Package port is how JavaScript calls each of the WebAssembly modules. It asks for
// room, writes a request there, calls, and reads the reply before its next call.
// web/src/module.ts is the other side.
package port

import "unsafe"

// Serve answers a request. Each module sets it in an init function.
var Serve func(request []byte) (reply []byte)

var (
	room  []float64 // not bytes, so that it is aligned for numbers too
	reply []byte
)

// Reserve returns the address of room for a request.
//
//go:wasmexport reserve
func Reserve(size uint32) unsafe.Pointer {
	if words := int(size/8) + 1; words > len(room) {
		room = make([]float64, words)
	}
	return unsafe.Pointer(&room[0])
}

// Call answers the request in that room, and returns the address of the reply.
//
//go:wasmexport call
func Call(size uint32) unsafe.Pointer {
	reply = Serve(Bytes(room)[:size])
	return unsafe.Pointer(unsafe.SliceData(reply))
}

// ReplySize returns the bytes in the last reply.
//
//go:wasmexport replySize
func ReplySize() uint32 { return uint32(len(reply)) }

// Bytes returns the memory of numbers.
func Bytes(numbers []float64) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(numbers))), 8*len(numbers))
}

// Numbers returns a request as numbers.
func Numbers(request []byte) []float64 {
	return unsafe.Slice((*float64)(unsafe.Pointer(unsafe.SliceData(request))), len(request)/8)
}
