// Vectorize compiles the functions marked //kernel:vectorize, in the package of
// the current folder, to AVX2 and AVX-512 assembly.
//
// A kernel takes pointers to structs of lane arrays, then a lane index, and may
// return comparisons. The assembly takes the first of its lanes, and returns
// masks.
//
// A function marked //kernel:forward or //kernel:backward is a sweep, and becomes
// a loop over single lanes. Its first parameter points at plain numbers that are
// carried from lane to lane, and the assembly also takes the number of lanes.
//
// A kernel is run symbolically, which inlines its calls and unrolls
// its loops (trace.go), into a graph of operations (graph.go). Those are put in
// order (schedule.go), given registers (registers.go) and written out (emit.go).
package main

import (
	"flag"
	"go/ast"
	"iter"
	"log"
	"os"

	"github.com/mmcloughlin/avo/build"
	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/ssa/ssautil"
)

func main() {
	// The portable build does not need the files that are about to be written.
	if err := os.Setenv("GOFLAGS", os.Getenv("GOFLAGS")+" -tags=purego"); err != nil {
		log.Fatal(err)
	}
	loaded, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax}, ".")
	if err != nil {
		log.Fatal(err)
	}
	if packages.PrintErrors(loaded) > 0 {
		os.Exit(1)
	}
	program, built := ssautil.AllPackages(loaded, 0)
	program.Build()

	build.Package(loaded[0].PkgPath)
	build.ConstraintExpr("!purego")
	constants := new(constantPool)
	for name, stride := range kernels(loaded[0]) {
		kernel := built[0].Func(name)
		operations := schedule(trace(kernel))
		for _, target := range targets {
			target.stride = stride
			emit(kernel, operations, target, constants)
		}
	}
	constants.write()

	for name, value := range map[string]string{"out": "kernels_amd64.s", "stubs": "kernels_amd64.go", "pkg": loaded[0].Name} {
		if err := flag.Set(name, value); err != nil {
			log.Fatal(err)
		}
	}
	build.Generate()
}

// strides holds, for each mark, how a sweep moves from lane to lane.
var strides = map[string]int{"//kernel:vectorize": 0, "//kernel:forward": 1, "//kernel:backward": -1}

// kernels yields the name and the stride of each marked function, in order.
func kernels(pkg *packages.Package) iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		for _, file := range pkg.Syntax {
			for _, declaration := range file.Decls {
				f, ok := declaration.(*ast.FuncDecl)
				if !ok || f.Doc == nil {
					continue
				}
				stride, marked := strides[f.Doc.List[len(f.Doc.List)-1].Text]
				if marked && !yield(f.Name.Name, stride) {
					return
				}
			}
		}
	}
}

func refuse(at ssa.Instruction, why string) {
	log.Fatalf("%s: cannot vectorize %q: %s", at.Parent().Prog.Fset.Position(at.Pos()), at, why)
}
