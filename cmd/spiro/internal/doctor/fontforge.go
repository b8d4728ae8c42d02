package doctor

import (
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
)

// drawCircle has FontForge draw four G4 points. It prints whether the outline
// has control points, and the file of FontForge's module if it has one.
const drawCircle = `
import fontforge
circle = fontforge.contour()
circle.spiros = [(x, y, fontforge.spiroG4, 0) for x, y in ((100, 0), (0, 100), (-100, 0), (0, -100))]
print("drew", "polygon" if all(p.on_curve for p in circle) else "curve", getattr(fontforge, "__file__", ""))
`

var drawnCircle = regexp.MustCompile(`(?m)^drew (polygon|curve) (.*)$`)

const fontForgeSubject = "FontForge"

func fontForge() []Finding {
	names := []string{"fontforge"}
	if runtime.GOOS == "windows" {
		// The installer does not add FontForge to the PATH.
		for _, folder := range []string{os.Getenv("ProgramFiles"), os.Getenv("ProgramFiles(x86)")} {
			names = append(names, filepath.Join(folder, "FontForgeBuilds", "bin", "fontforge.exe"))
		}
	}
	// What FontForge prints tells more than its exit status.
	if program := firstProgram(names...); program != "" {
		output, _ := ask(nil, program, "-lang=py", "-c", drawCircle)
		return []Finding{libraryFinding(fontForgeSubject, program), drawingFinding(output)}
	}
	// A build machine may have only the Python module, and perhaps only for the system's Python.
	for _, python := range pythons {
		output, _ := ask(nil, python, "-c", drawCircle)
		if drawn := drawnCircle.FindStringSubmatch(output); drawn != nil {
			return []Finding{libraryFinding(fontForgeSubject, strings.TrimSpace(drawn[2])), drawingFinding(output)}
		}
	}
	return []Finding{notFound(fontForgeSubject)}
}

var pythons = []string{"python3", "/usr/bin/python3"}

func drawingFinding(output string) Finding {
	drawn := drawnCircle.FindStringSubmatch(output)
	switch {
	case drawn == nil:
		return Finding{fontForgeSubject, Note, "did not run a Python script, so it may or may not draw polygons",
			"It draws them with libspiro 20221101, and curves with 20240903 or gospiro."}
	case drawn[1] == "polygon":
		return Finding{fontForgeSubject, Problem, "draws every Spiro as a polygon", seeManual}
	}
	return Finding{fontForgeSubject, OK, "draws Spiros as curves", ""}
}
