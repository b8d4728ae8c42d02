package stroke

import "context"

// A Job carries a fit's cancellation and its progress, counted in points.
type Job struct {
	Ctx         context.Context
	Report      func(done, total int)
	done, Total int
}

// Advance reports progress short of the end, and returns an error if the fit is
// to stop.
func (j *Job) Advance(done int) error {
	done = min(done, j.Total-1)
	if done > j.done && j.Report != nil {
		j.done = done
		j.Report(done, j.Total)
	}
	return j.Ctx.Err()
}

// Finish reports that all the points are done.
func (j *Job) Finish() {
	if j.Report != nil {
		j.Report(j.Total, j.Total)
	}
}
