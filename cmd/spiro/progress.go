package main

import (
	"io"
	"os"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// A progress is a bar that appears once work has gone on for a while. It has a
// clock of its own, so it shows life during one long step too.
type progress struct {
	done, total atomic.Int64
	finished    chan struct{}
	drawing     sync.WaitGroup
}

// newProgress starts a progress, which must be finished.
func (c console) newProgress(label string) *progress {
	p := &progress{finished: make(chan struct{})}
	if f, ok := c.stderr.(*os.File); ok && term.IsTerminal(int(f.Fd())) {
		p.drawing.Go(func() { p.draw(f, label, time.Tick(250*time.Millisecond)) })
	}
	return p
}

func (p *progress) draw(w io.Writer, label string, ticks <-chan time.Time) {
	var bar *progressbar.ProgressBar
	for {
		select {
		case <-ticks:
		case <-p.finished:
			if bar != nil {
				bar.Finish()
			}
			return
		}
		total := max(p.total.Load(), 1)
		if bar == nil {
			bar = progressbar.NewOptions64(total,
				progressbar.OptionSetWriter(w),
				progressbar.OptionSetDescription(label),
				progressbar.OptionSetPredictTime(false),
				progressbar.OptionSetElapsedTime(true),
				progressbar.OptionShowCount(),
				progressbar.OptionSetWidth(30),
				progressbar.OptionClearOnFinish())
		} else if total != bar.GetMax64() {
			bar.ChangeMax64(total)
		}
		bar.Set64(p.done.Load())
	}
}

func (p *progress) update(done, total int) {
	p.total.Store(int64(total))
	p.done.Store(int64(done))
}

// finish clears the line for the messages that follow.
func (p *progress) finish() {
	close(p.finished)
	p.drawing.Wait()
}

// each calls do for every index below total, on all cores, and then finishes.
func (p *progress) each(total int, do func(i int)) {
	p.update(0, total)
	var taken atomic.Int64
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for i := int(taken.Add(1) - 1); i < total; i = int(taken.Add(1) - 1) {
				do(i)
				p.done.Add(1)
			}
		})
	}
	workers.Wait()
	p.finish()
}
