package kernel

// A vec is a complex number. The vectoriser knows only float64.
type vec struct{ x, y float64 }

func (a vec) plus(b vec) vec       { return vec{a.x + b.x, a.y + b.y} }
func (a vec) scaled(f float64) vec { return vec{a.x * f, a.y * f} }
func (a vec) times(b vec) vec      { return vec{a.x*b.x - a.y*b.y, a.x*b.y + a.y*b.x} }
func (a vec) conjugate() vec       { return vec{a.x, -a.y} }
func (a vec) turned() vec          { return vec{-a.y, a.x} }

// add returns a + f·b.
func (a vec) add(f float64, b vec) vec { return vec{a.x + f*b.x, a.y + f*b.y} }
