package kernel

import "github.com/gospiro/gospiro/spiro/internal/spiral"

// moments are the integrals of sʲ·exp(iθ(s)) over a spiral. The first is the
// spiro integral, and its derivative by kⱼ is i·moments[j+1]/(j+1)!.
type moments [5]vec

type shape struct{ k0, k1, k2, k3 float64 }

// angles returns the even and the odd part of θ(s).
func (k shape) angles(s float64) (even, odd float64) {
	z := s * s
	return k.k1*(z*(1.0/2)) + k.k3*(z*z*(1.0/24)), k.k0*s + k.k2*(z*s*(1.0/6))
}

// A node stands for the two Gauss–Legendre nodes at ±s, with the sum of their
// weights.
type node struct{ s, weight float64 }

var eightPoints = [4]node{
	{0.48014492824876814, 0.10122853629037618},
	{0.3983332387068134, 0.22238103445337445},
	{0.2627662049581645, 0.3137066458778874},
	{0.0917173212478249, 0.362683783378362},
}

var twelvePoints = [6]node{
	{0.4907803171233596, 0.047175336386511835},
	{0.4520586281852374, 0.10693932599531818},
	{0.38495133709715235, 0.16007832854334633},
	{0.29365897714330874, 0.20316742672306584},
	{0.1839157494990901, 0.23349253653835478},
	{0.06261670425573447, 0.24914704581340288},
}

var sixteenPoints = [8]node{
	{0.49470046749582497, 0.027152459411754037},
	{0.4722875115366163, 0.062253523938647706},
	{0.4328156011939159, 0.09515851168249259},
	{0.3777022041775015, 0.12462897125553403},
	{0.3089381222013219, 0.14959598881657676},
	{0.22900838882861368, 0.16915651939500262},
	{0.14080177538962946, 0.1826034150449236},
	{0.04750625491881873, 0.18945061045506859},
}

var thirtyTwoPoints = [16]node{
	{0.4986319309247408, 0.007018610009470136},
	{0.4928057557726342, 0.01627439473090571},
	{0.4823811277937532, 0.02539206530926214},
	{0.46745303796886983, 0.03427386291302141},
	{0.44816057788302605, 0.042835898022226704},
	{0.424683806866285, 0.050998059262376154},
	{0.3972418979839712, 0.05868409347853558},
	{0.36609105937014486, 0.06582222277636195},
	{0.3315221334651076, 0.07234579410884862},
	{0.29385787862038115, 0.07819389578707044},
	{0.2534499544661147, 0.08331192422694672},
	{0.21067563806531767, 0.08765209300440374},
	{0.16593430114106383, 0.0911738786957639},
	{0.11964368112606853, 0.09384439908080454},
	{0.07223598079139824, 0.09563872007927485},
	{0.024153832843869162, 0.09654008851472785},
}

// addNodes adds the nodes at ±s, given exp(i·even) and exp(i·odd). Between
// them the sine of the odd part cancels in the even moments, and its cosine in
// the odd ones.
func (m *moments) addNodes(n node, even, odd vec) {
	z := n.s * n.s
	sum, difference := even.scaled(odd.x), even.turned().scaled(odd.y)
	m[0] = m[0].add(n.weight, sum)
	m[1] = m[1].add(n.weight*n.s, difference)
	m[2] = m[2].add(n.weight*z, sum)
	m[3] = m[3].add(n.weight*n.s*z, difference)
	m[4] = m[4].add(n.weight*z*z, sum)
}

// gentle integrates a shape whose bend is under GentleBend.
func (m *moments) gentle(k shape) {
	for j := range eightPoints {
		n := eightPoints[j]
		even, odd := k.angles(n.s)
		m.addNodes(n, vec{cosNarrow(even), sinNarrow(even)}, vec{cosNarrow(odd), sinNarrow(odd)})
	}
}

// moderate integrates a shape whose bend is under ModerateBend.
func (m *moments) moderate(k shape) {
	for j := range twelvePoints {
		n := twelvePoints[j]
		even, odd := k.angles(n.s)
		m.addNodes(n, vec{cosMedium(even), sinMedium(even)}, vec{cosWide(odd), sinWide(odd)})
	}
}

// looping integrates a shape that turns through up to two circles, to 1e-10.
func (m *moments) looping(k shape) {
	for j := range thirtyTwoPoints {
		n := thirtyTwoPoints[j]
		even, odd := k.angles(n.s)
		m.addNodes(n, direction(even), direction(odd))
	}
}

// loopingEuler integrates an Euler spiral whose bend is under 18, to 2e-8. No
// spiral that leans by under 160° from its chord bends more.
func (m *moments) loopingEuler(k shape) {
	for j := range sixteenPoints {
		n := sixteenPoints[j]
		even, odd := k.angles(n.s)
		m.addNodes(n, direction(even), direction(odd))
	}
}

// SeriesParts is the number of equal parts on which libspiro sums its series.
const SeriesParts = 4

// series integrates any shape as libspiro does. On a wild shape that is not
// accurate, but the same error leads Newton to the same one of many solutions.
func (m *moments) series(k shape) {
	const h = 1.0 / SeriesParts
	for j := range SeriesParts {
		s := (float64(j)+0.5)*h - 0.5
		var p moments
		p[0].x, p[0].y, p[1].x, p[1].y, p[2].x, p[2].y, p[3].x, p[3].y, p[4].x, p[4].y = spiral.SeriesMoments(
			k.k0*h+k.k1*(h*s)+k.k2*(h*s*s*(1.0/2))+k.k3*(h*s*s*s*(1.0/6)),
			k.k1*(h*h)+k.k2*(h*h*s)+k.k3*(h*h*s*s*(1.0/2)),
			k.k2*(h*h*h)+k.k3*(h*h*h*s),
			k.k3*(h*h*h*h))
		// Pascal's triangle moves the moments from the part's middle to the
		// spiral's, still in units of the part's length.
		for done := range 4 {
			for n := 4; n > done; n-- {
				p[n] = p[n].add(s/h, p[n-1])
			}
		}
		even, odd := k.angles(s)
		heading := direction(even + odd)
		unit := h
		for n := range p {
			m[n] = m[n].add(unit, heading.times(p[n]))
			unit *= h
		}
	}
}
