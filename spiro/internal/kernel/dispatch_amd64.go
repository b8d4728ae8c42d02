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

var avx512Kernels = [kinds]kernelSet[Mask]{
	General: {
		startAVX512,
		[...]lineariser{lineariseGentleAVX512, lineariseModerateAVX512, lineariseLoopingAVX512, lineariseWildAVX512},
		advanceAVX512,
	},
	Euler: {
		startEulerAVX512,
		[...]lineariser{lineariseEulerGentleAVX512, lineariseEulerModerateAVX512, lineariseEulerLoopingAVX512, lineariseEulerWildAVX512},
		advanceEulerAVX512,
	},
}

var avx2Kernels = [kinds]kernelSet[Mask]{
	General: {
		startAVX2,
		[...]lineariser{lineariseGentleAVX2, lineariseModerateAVX2, lineariseLoopingAVX2, lineariseWildAVX2},
		advanceAVX2,
	},
	Euler: {
		startEulerAVX2,
		[...]lineariser{lineariseEulerGentleAVX2, lineariseEulerModerateAVX2, lineariseEulerLoopingAVX2, lineariseEulerWildAVX2},
		advanceEulerAVX2,
	},
}

// Start makes the segments straight, and linearises them.
func (k Kind) Start(b *Block, out *Linear, lanes Mask) {
	switch chosen {
	case avx512:
		avx512Kernels[k].start(b, out, 0)
	case avx2:
		for i := 0; lanes != 0; i, lanes = i+half, lanes>>half {
			if lanes&halfMask != 0 {
				avx2Kernels[k].start(b, out, i)
			}
		}
	default:
		k.startGo(b, out, lanes)
	}
}

// Linearise linearises the segments, by the cheapest rule that p allows.
func (k Kind) Linearise(b *Block, out *Linear, lanes Mask, p *Progress, exact bool) {
	switch chosen {
	case avx512:
		avx512Kernels[k].linearise[p.rule(lanes, exact)](b, out, 0)
	case avx2:
		for i := 0; i < Width; i += half {
			if these := lanes & (halfMask << i); these != 0 {
				avx2Kernels[k].linearise[p.rule(these, exact)](b, out, i)
			}
		}
	default:
		k.lineariseGo(b, out, lanes, p, exact)
	}
}

// Advance takes the step in b.Change, and reports in p.
func (k Kind) Advance(b *Block, lanes Mask, p *Progress) {
	switch chosen {
	case avx512:
		p.Settled, p.Near, p.Gentle, p.Moderate, p.Finite = avx512Kernels[k].advance(b, 0)
	case avx2:
		*p = Progress{}
		for i := 0; i < Width; i += half {
			if lanes>>i&halfMask != 0 {
				settled, near, gentle, moderate, finite := avx2Kernels[k].advance(b, i)
				p.Settled |= settled << i
				p.Near |= near << i
				p.Gentle |= gentle << i
				p.Moderate |= moderate << i
				p.Finite |= finite << i
			}
		}
	default:
		k.advanceGo(b, lanes, p)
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

// Eliminate sweeps forward over count lanes from first on. There must be one at least.
func Eliminate(c *Carry, linear *Linear, gains *Gains, first, count int) {
	switch chosen {
	case avx512:
		eliminateAVX512(c, linear, gains, first, count)
	case avx2:
		eliminateAVX2(c, linear, gains, first, count)
	default:
		eliminateGo(c, linear, gains, first, count)
	}
}

// Substitute sweeps backward over count lanes from first down. There must be one at least.
func Substitute(y *Pair, gains *Gains, change *[4]Lanes, first, count int) {
	switch chosen {
	case avx512:
		substituteAVX512(y, gains, change, first, count)
	case avx2:
		substituteAVX2(y, gains, change, first, count)
	default:
		substituteGo(y, gains, change, first, count)
	}
}
