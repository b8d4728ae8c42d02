package spiro

// measurements is what the queries on a spline share.
type measurements struct{}
