//go:build !purego

package kernel

import (
	"os"

	"golang.org/x/sys/cpu"
)

type instructionSet int

const (
	portable instructionSet = iota
	avx2
	avx512
)

var chosen = choose(os.Getenv("GOSPIRO_KERNEL"))

// choose returns the widest instruction set that the CPU has, up to a limit.
func choose(limit string) instructionSet {
	switch {
	case limit == "go" || !cpu.X86.HasAVX2 || !cpu.X86.HasFMA:
		return portable
	case limit == "avx2" || !cpu.X86.HasAVX512F || !cpu.X86.HasAVX512DQ:
		return avx2
	}
	return avx512
}

// AVX2 takes half a block at a time.
const (
	half          = Width / 2
	halfMask Mask = 1<<half - 1
)

// Start makes the segments straight, and linearises them.
func Start(b *Block, out *Linear, lanes Mask) {
	switch chosen {
	case avx512:
		startAVX512(b, out, 0)
	case avx2:
		for i := 0; lanes != 0; i, lanes = i+half, lanes>>half {
			if lanes&halfMask != 0 {
				startAVX2(b, out, i)
			}
		}
	default:
		startGo(b, out, lanes)
	}
}

// Linearise linearises the segments, by the cheapest rule that p allows. Past
// ModerateBend it uses libspiro's integral, unless asked to be exact.
func Linearise(b *Block, out *Linear, lanes Mask, p *Progress, exact bool) {
	switch chosen {
	case avx512:
		switch {
		case lanes&^p.Gentle == 0:
			lineariseGentleAVX512(b, out, 0)
		case lanes&^p.Moderate == 0:
			lineariseModerateAVX512(b, out, 0)
		case exact:
			lineariseLoopingAVX512(b, out, 0)
		default:
			lineariseWildAVX512(b, out, 0)
		}
	case avx2:
		for i := 0; i < Width; i += half {
			switch these := lanes & (halfMask << i); {
			case these == 0:
			case these&^p.Gentle == 0:
				lineariseGentleAVX2(b, out, i)
			case these&^p.Moderate == 0:
				lineariseModerateAVX2(b, out, i)
			case exact:
				lineariseLoopingAVX2(b, out, i)
			default:
				lineariseWildAVX2(b, out, i)
			}
		}
	default:
		lineariseGo(b, out, lanes, p, exact)
	}
}

// Advance takes the step in b.Change, and reports in p.
func Advance(b *Block, lanes Mask, p *Progress) {
	switch chosen {
	case avx512:
		p.Settled, p.Near, p.Gentle, p.Moderate, p.Finite = advanceAVX512(b, 0)
	case avx2:
		*p = Progress{}
		for i := 0; i < Width; i += half {
			if lanes>>i&halfMask != 0 {
				settled, near, gentle, moderate, finite := advanceAVX2(b, i)
				p.Settled |= settled << i
				p.Near |= near << i
				p.Gentle |= gentle << i
				p.Moderate |= moderate << i
				p.Finite |= finite << i
			}
		}
	default:
		advanceGo(b, lanes, p)
	}
}

// Place finds the pieces' chords and end tangents.
func Place(p *Pieces, lanes Mask) {
	switch chosen {
	case avx512:
		placeAVX512(p, 0)
	case avx2:
		for i := 0; lanes != 0; i, lanes = i+half, lanes>>half {
			if lanes&halfMask != 0 {
				placeAVX2(p, i)
			}
		}
	default:
		placeGo(p, lanes)
	}
}
