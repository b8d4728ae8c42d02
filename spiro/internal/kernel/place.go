package kernel

// place finds a piece's chord and end tangents.
//
//kernel:vectorize
func place(p *Pieces, i int) {
	i &= Width - 1
	k := shape{p.K[0][i], p.K[1][i], p.K[2][i], p.K[3][i]}
	var integral vec
	for j := range eightPoints {
		even, odd := k.angles(eightPoints[j].s)
		integral = integral.add(eightPoints[j].weight*cosNarrow(odd), vec{cosNarrow(even), sinNarrow(even)})
	}
	chord := direction(p.Heading[i]).scaled(p.Length[i]).times(integral)
	over := integral.conjugate().scaled(1 / (integral.x*integral.x + integral.y*integral.y))
	even, odd := k.angles(0.5)
	ends, spread := over.times(vec{cosNarrow(even), sinNarrow(even)}), vec{cosNarrow(odd), sinNarrow(odd)}
	leave, arrive := ends.times(spread.conjugate()), ends.times(spread)
	p.ChordX[i], p.ChordY[i] = chord.x, chord.y
	p.LeaveX[i], p.LeaveY[i] = leave.x, leave.y
	p.ArriveX[i], p.ArriveY[i] = arrive.x, arrive.y
}
