package main

import (
	"log"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A constantPool holds each constant once for each AVX2 lane. AVX-512 reads
// the first copy, and broadcasts it.
type constantPool struct{ bits []uint64 }

const (
	poolName   = "constants"
	poolCopies = 4
)

// poolBase points at the pool throughout a kernel.
var poolBase = reg.R8

func (p *constantPool) open() {
	build.LEAQ(operand.NewDataAddr(operand.NewStaticSymbol(poolName), 0), poolBase)
}

func (p *constantPool) address(bits uint64) operand.Mem {
	if !slices.Contains(p.bits, bits) {
		p.bits = append(p.bits, bits)
	}
	return operand.Mem{Base: poolBase, Disp: slices.Index(p.bits, bits) * poolCopies * 8}
}

func (p *constantPool) write() {
	build.GLOBL(poolName, build.RODATA|build.NOPTR)
	for i := range len(p.bits) * poolCopies {
		build.DATA(i*8, operand.U64(p.bits[i/poolCopies]))
	}
}

func isConstant(op operand.Op) bool {
	address, ok := op.(operand.Mem)
	return ok && address.Base == poolBase
}

// move copies a value. Only a sweep uses the narrowest registers, for one number each.
func move(from, to operand.Op) {
	switch {
	case operand.IsXMM(from) && operand.IsMem(to), operand.IsMem(from) && operand.IsXMM(to):
		build.VMOVSD(from, to)
	case isConstant(from):
		build.VBROADCASTSD(from, to)
	default:
		build.VMOVUPD(from, to)
	}
}

type instruction func(...operand.Op) (*ir.Instruction, error)

// put writes an instruction that may read a constant. In a sweep it writes the scalar form.
func put(form instruction, operands ...operand.Op) {
	built, err := form(operands...)
	if err != nil {
		log.Fatal(err)
	}
	if arithmetic, ok := strings.CutSuffix(built.Opcode, "PD"); ok && arithmetic != "VXOR" && slices.ContainsFunc(operands, operand.IsXMM) {
		built.Opcode = arithmetic + "SD"
	}
	if slices.ContainsFunc(operands, isConstant) && slices.ContainsFunc(operands, operand.IsZMM) {
		built.Suffixes = append(built.Suffixes, "BCST")
	}
	build.Instruction(built)
}
