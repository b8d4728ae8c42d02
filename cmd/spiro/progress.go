package main

import (
	"os"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// A progress is a bar that appears once work has gone on for a while.
type progress struct {
	console
	label string
	from  time.Time // when to appear; zero for never
	bar   *progressbar.ProgressBar
}

func (c console) newProgress(label string) *progress {
	p := &progress{console: c, label: label}
	if f, ok := c.stderr.(*os.File); ok && term.IsTerminal(int(f.Fd())) {
		p.from = time.Now().Add(300 * time.Millisecond)
	}
	return p
}

func (p *progress) update(done, total int) {
	if p.from.IsZero() || time.Now().Before(p.from) {
		return
	}
	if p.bar == nil {
		p.bar = progressbar.NewOptions(total,
			progressbar.OptionSetWriter(p.stderr),
			progressbar.OptionSetDescription(p.label),
			progressbar.OptionSetPredictTime(false),
			progressbar.OptionSetWidth(30),
			progressbar.OptionThrottle(100*time.Millisecond),
			progressbar.OptionClearOnFinish())
	}
	if total != p.bar.GetMax() {
		p.bar.ChangeMax(total)
	}
	p.bar.Set(done)
}

// finish clears the line for the messages that follow.
func (p *progress) finish() {
	if p.bar != nil {
		p.bar.Finish()
	}
}

// each calls do for every index below total, on all cores, and then finishes.
func (p *progress) each(total int, do func(i int)) {
	var taken atomic.Int64
	work := func(update func(done, total int)) {
		for i := int(taken.Add(1) - 1); i < total; i = int(taken.Add(1) - 1) {
			update(i, total)
			do(i)
		}
	}
	var others sync.WaitGroup
	for range runtime.GOMAXPROCS(0) - 1 {
		others.Go(func() { work(func(int, int) {}) })
	}
	work(p.update)
	others.Wait()
	p.finish()
}
