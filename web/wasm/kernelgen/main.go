// Kernelgen compiles the function velocity of spiro/arc/velocity.go to a WebAssembly
// module of its own, and prints that as a custom section for the solver's module.
//
// The stand-in's derivative must be no slower than a sine and a cosine in JavaScript,
// and a call into Go's runtime takes half of that time by itself. The kernel is one
// function with no stack, which leaves its results at the start of its memory.
//
// The encoding is that of the WebAssembly Core Specification's binary format.
package main

import (
	"encoding/binary"
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"log"
	"math"
	"os"
	"slices"

	"golang.org/x/tools/go/packages"
)

// The opcodes and the one type that the kernel uses.
const (
	end            = 0x0b
	localGet       = 0x20
	localSet       = 0x21
	f64Load        = 0x2b
	f64Store       = 0x39
	i32Const       = 0x41
	f64Const       = 0x44
	i32And         = 0x71
	i32Shl         = 0x74
	f64            = 0x7c
	f64Nearest     = 0x9e
	f64Add         = 0xa0
	f64Sub         = 0xa1
	f64Mul         = 0xa2
	i32WrapI64     = 0xa7
	i64Reinterpret = 0xbd
)

const (
	log2Float = 3  // of the bytes in a float64
	tableAt   = 32 // the address of the sines, after the results
	// Adding this to a whole number leaves it in the low bits of the sum.
	toLowBits = 0x1.8p52
)

var operators = map[token.Token]byte{token.ADD: f64Add, token.SUB: f64Sub, token.MUL: f64Mul}

func main() {
	config := packages.Config{Mode: packages.NeedSyntax | packages.NeedTypes | packages.NeedTypesInfo}
	loaded, err := packages.Load(&config, "github.com/gospiro/gospiro/spiro/arc")
	if err != nil || packages.PrintErrors(loaded) > 0 {
		log.Fatal("package arc does not load: ", err)
	}
	module, err := compile(loaded[0])
	if err != nil {
		log.Fatal(err)
	}
	if _, err := os.Stdout.Write(section(0, sized([]byte("kernel")), module)); err != nil {
		log.Fatal(err)
	}
}

// A compiler translates one function of float64s that has no branches.
type compiler struct {
	source    *packages.Package
	turnSteps int64
	locals    []string // the parameters come first
	code      []byte
	err       error
}

func compile(source *packages.Package) ([]byte, error) {
	c, scope := compiler{source: source}, source.Types.Scope()
	c.turnSteps, _ = constant.Int64Val(scope.Lookup("turnSteps").(*types.Const).Val())
	for parameter := range scope.Lookup("velocity").(*types.Func).Signature().Params().Variables() {
		c.locals = append(c.locals, parameter.Name())
	}
	parameters := len(c.locals)
	for _, file := range source.Syntax {
		for _, declaration := range file.Decls {
			if f, ok := declaration.(*ast.FuncDecl); ok && f.Name.Name == "velocity" {
				c.statements(f.Body.List)
			}
		}
	}
	return c.module(parameters), c.err
}

func (c *compiler) statements(list []ast.Stmt) {
	for _, s := range list {
		c.statement(s)
	}
}

func (c *compiler) statement(statement ast.Stmt) {
	switch s := statement.(type) {
	case *ast.AssignStmt:
		if s.Tok != token.DEFINE || len(s.Lhs) != 1 {
			c.refuse(s)
		}
		c.expression(s.Rhs[0])
		c.emit(localSet, byte(len(c.locals)))
		c.locals = append(c.locals, types.ExprString(s.Lhs[0]))
	case *ast.ReturnStmt:
		for i, result := range s.Results {
			c.emit(i32Const, 0)
			c.expression(result)
			c.emit(f64Store, log2Float, byte(i<<log2Float))
		}
	default:
		c.refuse(s)
	}
}

func (c *compiler) expression(expression ast.Expr) {
	if value := c.source.TypesInfo.Types[expression].Value; value != nil {
		number, _ := constant.Float64Val(value)
		c.number(number)
		return
	}
	switch e := ast.Unparen(expression).(type) {
	case *ast.Ident:
		local := slices.Index(c.locals, e.Name)
		if local < 0 || local > math.MaxInt8 { // past that an index takes two bytes
			c.refuse(e)
		}
		c.emit(localGet, byte(local))
	case *ast.BinaryExpr:
		if operators[e.Op] == 0 {
			c.refuse(e)
		}
		c.expression(e.X)
		c.expression(e.Y)
		c.emit(operators[e.Op])
	case *ast.CallExpr:
		c.call(e)
	default:
		c.refuse(e)
	}
}

func (c *compiler) call(call *ast.CallExpr) {
	switch types.ExprString(call.Fun) {
	case "math.RoundToEven":
		c.expression(call.Args[0])
		c.emit(f64Nearest)
	case "sine":
		c.expression(call.Args[0])
		c.number(toLowBits)
		c.emit(f64Add, i64Reinterpret, i32WrapI64)
		// The mask is a signed number in two groups of seven bits.
		mask := c.turnSteps - 1
		c.emit(i32Const, byte(mask)|0x80, byte(mask>>7), i32And)
		c.emit(i32Const, log2Float, i32Shl, f64Load, log2Float, tableAt)
	default:
		c.refuse(call)
	}
}

func (c *compiler) emit(code ...byte) { c.code = append(c.code, code...) }

func (c *compiler) number(v float64) { c.code = appendFloat(append(c.code, f64Const), v) }

func (c *compiler) refuse(node ast.Node) {
	c.err = fmt.Errorf("%v: a kernel cannot do this", c.source.Fset.Position(node.Pos()))
}

func (c *compiler) module(parameters int) []byte {
	var sines []byte
	for i := range c.turnSteps {
		sines = appendFloat(sines, math.Sin(float64(i)*(2*math.Pi/float64(c.turnSteps))))
	}
	const typeSection, functionSection, memorySection, exportSection, codeSection, dataSection = 1, 3, 5, 7, 10, 11
	return slices.Concat(
		[]byte("\x00asm\x01\x00\x00\x00"),
		section(typeSection, []byte{1, 0x60}, sized(slices.Repeat([]byte{f64}, parameters)), []byte{0}),
		section(functionSection, []byte{1, 0}),
		section(memorySection, []byte{1, 1, 1, 1}), // one memory, of exactly one page
		section(exportSection, []byte{2}, sized([]byte("velocity")), []byte{0, 0}, sized([]byte("memory")), []byte{2, 0}),
		section(codeSection, []byte{1}, sized([]byte{1, byte(len(c.locals) - parameters), f64}, c.code, []byte{end})),
		section(dataSection, []byte{1, 0, i32Const, tableAt, end}, sized(sines)),
	)
}

func appendFloat(b []byte, v float64) []byte {
	return binary.LittleEndian.AppendUint64(b, math.Float64bits(v))
}

// sized joins the parts, after their length.
func sized(parts ...[]byte) []byte {
	whole := slices.Concat(parts...)
	return append(binary.AppendUvarint(nil, uint64(len(whole))), whole...)
}

func section(id byte, parts ...[]byte) []byte { return append([]byte{id}, sized(parts...)...) }
