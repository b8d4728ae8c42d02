package main

import (
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestMemoryIsKeptUntilHugeCallsStop(t *testing.T) {
	for lastCall, wantTicks := range map[int]int{0: 7, 1: 8, 7: 14} {
		var calls atomic.Int64
		calls.Store(1)
		ticks := 0
		waitForQuiet(&calls, func() {
			ticks++
			if ticks == lastCall {
				calls.Add(1)
			}
		})
		assert.Equal(t, wantTicks, ticks)
		assert.Zero(t, calls.Load())
	}
}
