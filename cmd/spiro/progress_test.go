package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestProgressIsDrawnDuringOneLongStep(t *testing.T) {
	for ticked, want := range map[int]bool{0: false, 3: true} {
		var screen strings.Builder
		ticks := make(chan time.Time)
		p := console{}.newProgress("")
		p.drawing.Go(func() { p.draw(&screen, "converting", ticks) })
		p.each(1, func(int) {
			for range ticked {
				ticks <- time.Time{}
			}
		})
		assert.Equal(t, want, strings.Count(screen.String(), "(0/1)") >= 2, "%q", screen.String())
		assert.Empty(t, screen.String()[strings.LastIndex(screen.String(), "\r")+1:], "the line is cleared")
	}
}

func TestProgressNeedsATerminal(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		log, err := os.Create(filepath.Join(t.TempDir(), "log"))
		require.NoError(t, err)
		defer log.Close()
		console{stderr: log}.newProgress("fitting").each(1, func(int) { time.Sleep(time.Minute) })
		assert.Empty(t, readText(t, log.Name()))
	})
}

func TestProgressShowsTheShareDone(t *testing.T) {
	var screen strings.Builder
	ticks := make(chan time.Time)
	p := console{}.newProgress("")
	p.drawing.Go(func() { p.draw(&screen, "fitting", ticks) })
	p.update(5, 10)
	ticks <- time.Time{}
	p.finish()
	assert.Regexp(t, `fitting +50%`, screen.String())
}
