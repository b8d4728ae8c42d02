package spiro

type box struct{ side float64 }

func (b box) size() float64 { return b.side }

func boundsOf(segments []Segment) box { return box{sizeOf(segments)} }
