//go:build guarded

package main

// void runtime_announce_ready(void);
import "C"

// signalRoom is a frame that only a goroutine stack of 256 KB can hold, since
// stacks grow by doubling. It is also the largest that Go keeps off the heap.
const signalRoom = 128 << 10

func init() { C.runtime_announce_ready() }

// runtime_reserve_stack grows the calling thread's goroutine stack, on which
// the host's signal handlers run if they interrupt a call.
//
//export runtime_reserve_stack
func runtime_reserve_stack() { largeFrame(-1) }

// largeFrame needs signalRoom bytes of stack. With a negative index it touches
// none of them, so they cost only address space.
//
//go:noinline
func largeFrame(index int) byte {
	if index < 0 {
		return 0
	}
	var frame [signalRoom]byte
	frame[index] = 1
	return frame[0]
}
