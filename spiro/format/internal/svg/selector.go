package svg

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// A selector is a chain of tests: on an element first, and then on its ancestors.
type selector []test

// A test is what a selector asks of one element, as in path.thin#stem.
type test struct {
	name, id string // empty for any
	classes  []string
	onParent bool // the next test is on the parent, and not on any ancestor
}

var (
	testSyntax = regexp.MustCompile(`^(\*|[\pL\d_-]*)((?:\.[\pL\d_-]+)*)(?:#([\pL\d_-]+))?((?:\.[\pL\d_-]+)*)$`)
	spaceChild = strings.NewReplacer(">", " > ")
)

// parseSelector reads types, classes and ids, joined by spaces or by >. It
// returns nil for any other selector.
func parseSelector(written string) (s selector) {
	for _, word := range slices.Backward(strings.Fields(spaceChild.Replace(written))) {
		if word == ">" && s != nil {
			s[len(s)-1].onParent = true
			continue
		}
		parts := testSyntax.FindStringSubmatch(word)
		if parts == nil {
			return nil
		}
		s = append(s, test{name: strings.TrimPrefix(parts[1], "*"), id: parts[3], classes: strings.Split(parts[2]+parts[4], ".")[1:]})
	}
	return s
}

// specificity counts the ids, classes and types, by which CSS ranks selectors.
func (s selector) specificity() []int {
	counts := make([]int, 3)
	for _, t := range s {
		counts[0] += min(len(t.id), 1)
		counts[1] += len(t.classes)
		counts[2] += min(len(t.name), 1)
	}
	return counts
}

// key returns one of the [keysOf] any element that the selector matches.
func (s selector) key() string {
	switch t := s[0]; {
	case t.id != "":
		return "#" + t.id
	case len(t.classes) > 0:
		return "." + t.classes[0]
	default:
		return cmp.Or(t.name, "*")
	}
}

func keysOf(e *element) []string {
	keys := []string{"*", e.name, "#" + e.get("id")}
	for class := range strings.FieldsSeq(e.get("class")) {
		keys = append(keys, "."+class)
	}
	return keys
}

// matches takes its work from *budget, in bytes looked at, and fails once that is spent.
func (s selector) matches(e *element, budget *int) bool {
	const overhead = 32 // of a test, as so many bytes
	t, classes := s[0], e.get("class")
	*budget -= overhead + len(t.classes)*len(classes)
	if *budget < 0 || t.name != "" && t.name != e.name || t.id != "" && t.id != e.get("id") {
		return false
	}
	for _, class := range t.classes {
		if !slices.Contains(strings.Fields(classes), class) {
			return false
		}
	}
	if len(s) == 1 {
		return true
	}
	for above := e.parent; above != nil && *budget >= 0; above = above.parent {
		if found := s[1:].matches(above, budget); found || t.onParent {
			return found
		}
	}
	return false
}
