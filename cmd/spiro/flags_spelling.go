package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

// checkSpelling refuses the slips that pflag would take for something else. It
// reads -open as "-o pen", and "-o --comb" as a file's name.
func (l *commandLine) checkSpelling(args []string) error {
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		arg := args[i]
		if !isFlagLike(arg) {
			continue
		}
		name, _, hasValue := strings.Cut(strings.TrimLeft(arg, "-"), "=")
		var flag *pflag.Flag
		switch {
		case name == "h" || name == "help":
			return nil
		case strings.HasPrefix(arg, "--"):
			flag = l.Lookup(name)
		case len(name) == 1:
			flag = l.ShorthandLookup(name)
		case l.isJoinedFile(arg, args):
			continue
		}
		if flag == nil {
			return l.unknownFlag(arg, name)
		}
		if hasValue || flag.NoOptDefVal != "" || i+1 == len(args) {
			continue
		}
		i++
		if next := args[i]; isFlagLike(next) && (flag.Name == "output" || l.isFlag(next)) {
			return fmt.Errorf("%s needs a value, and the flag %s follows it; if that is the value, write --%s=%s", arg, next, flag.Name, next)
		}
	}
	return nil
}

func isFlagLike(arg string) bool { return len(arg) > 1 && arg[0] == '-' }

func (l *commandLine) isFlag(arg string) bool {
	name, _, _ := strings.Cut(strings.TrimPrefix(arg, "--"), "=")
	return arg == "-o" || l.Lookup(name) != nil
}

// isJoinedFile reports whether arg is -o joined to what is clearly a file's name,
// as in -oout.svg. With no dot or slash, the file must exist or --format must stand
// in for its extension, and the whole must be like no flag.
func (l *commandLine) isJoinedFile(arg string, args []string) bool {
	if arg[1] != 'o' {
		return false
	}
	if at := strings.IndexAny(arg, `./\=`); at >= 0 {
		return arg[at] != '=' && l.Lookup(arg[1:at]) == nil
	}
	hasFormat := slices.ContainsFunc(args, func(arg string) bool { return strings.HasPrefix(arg, "--format") })
	return arg == "-o-" || (hasFormat || exists(arg[2:])) && l.nearestFlag(arg[1:]) == ""
}

func (l *commandLine) unknownFlag(arg, name string) error {
	written, _, _ := strings.Cut(arg, "=")
	switch meant := l.nearestFlag(name); {
	case meant != "":
		return fmt.Errorf("unknown flag: %s; did you mean --%s?", written, meant)
	case arg[1] == 'o':
		return fmt.Errorf("unknown flag: %s; for a file of that name, write -o %s", written, arg[2:])
	}
	return fmt.Errorf("unknown flag: %s", written)
}

// nearestFlag returns the flag that name is most likely a slip for, or "".
func (l *commandLine) nearestFlag(name string) (meant string) {
	const mostSlips = 2
	least := min(mostSlips, len(name)/2) + 1
	l.VisitAll(func(flag *pflag.Flag) {
		slips := editDistance(name, flag.Name)
		if len(name) > 1 && (strings.HasPrefix(flag.Name, name) || strings.HasPrefix(name, flag.Name)) {
			slips = min(slips, 1)
		}
		if slips < least {
			meant, least = flag.Name, slips
		}
	})
	return meant
}

// editDistance is Levenshtein's: the fewest bytes to add, drop or change to turn a into b.
func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			changed := diagonal
			if a[i] != b[j] {
				changed++
			}
			diagonal, row[j+1] = row[j+1], min(changed, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
