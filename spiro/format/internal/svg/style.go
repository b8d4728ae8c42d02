package svg

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// A style holds the properties that decide whether an element is drawn. One that
// is not set is empty.
type style struct{ display, visibility, opacity string }

// over returns s with what it does not set taken from below.
func (s style) over(below style) style {
	return style{cmp.Or(s.display, below.display), cmp.Or(s.visibility, below.visibility), cmp.Or(s.opacity, below.opacity)}
}

// hidesAll reports whether nothing in the element is drawn.
func (s style) hidesAll() bool {
	if s.opacity == "" {
		return s.display == "none"
	}
	opacity, err := strconv.ParseFloat(strings.TrimSuffix(s.opacity, "%"), 64)
	return s.display == "none" || err == nil && opacity <= 0
}

// A block holds the declarations of a style attribute or of a rule.
type block struct{ normal, important style }

func parseBlock(declarations string) (b block) {
	for declaration := range strings.SplitSeq(declarations, ";") {
		name, value, _ := strings.Cut(strings.ToLower(declaration), ":")
		value, _, important := strings.Cut(value, "!")
		s := &b.normal
		if important {
			s = &b.important
		}
		switch value = strings.TrimSpace(value); strings.TrimSpace(name) {
		case "display":
			s.display = value
		case "visibility":
			s.visibility = value
		case "opacity":
			s.opacity = value
		}
	}
	return b
}

func (b block) over(below block) block {
	return block{b.normal.over(below.normal), b.important.over(below.important)}
}

// A rule is all that the style sheets say for one selector.
type rule struct {
	block
	order int // of its last mention
}

var (
	cssComment = regexp.MustCompile(`(?s)/\*.*?\*/`)
	// simpleSelector matches a type, a class or an id, or a type with one of those.
	simpleSelector = regexp.MustCompile(`^(\*|[\pL\d_-]*([.#][\pL\d_-]+)?)$`)
)

// applyStyles gives each element its style.
func (r *reader) applyStyles() {
	rules := r.parseSheets()
	for _, e := range r.all {
		word := func(name string) string { return strings.TrimSpace(e.get(name)) }
		b := block{normal: style{word("display"), word("visibility"), word("opacity")}}
		if len(rules) > 0 {
			b = matchRules(e, rules).over(b)
		}
		b = parseBlock(e.get("style")).over(b)
		e.style = b.important.over(b.normal)
	}
}

func (r *reader) parseSheets() map[string]rule {
	rules, order := map[string]rule{}, 0
	for _, sheet := range r.sheets {
		for rest := cssComment.ReplaceAllString(string(sheet.css), ""); rest != ""; {
			var selectors, declarations string
			selectors, declarations, rest = cutRule(rest)
			b := parseBlock(declarations)
			if b == (block{}) || strings.HasPrefix(selectors, "@") {
				continue
			}
			for selector := range strings.SplitSeq(selectors, ",") {
				selector = strings.TrimSpace(selector)
				if len(rules) < maxElements && simpleSelector.MatchString(selector) {
					order++
					rules[selector] = rule{b.over(rules[selector].block), order}
				} else {
					r.note(sheet.line, "the style for %s is not applied, so what it hides is read", text.Quote(selector))
				}
			}
		}
	}
	return rules
}

// cutRule takes the first rule off a style sheet. An at-rule comes whole.
func cutRule(css string) (selectors, declarations, rest string) {
	selectors, rest, _ = strings.Cut(css, "{")
	selectors = strings.TrimSpace(selectors[strings.LastIndexByte(selectors, ';')+1:]) // after an @import
	depth := 1
	for i, c := range rest {
		switch c {
		case '{':
			depth++
		case '}':
			depth--
		}
		if depth == 0 {
			return selectors, rest[:i], rest[i+1:]
		}
	}
	return selectors, rest, ""
}

// matchRules lays the rules that match an element over each other, from the
// least specific selector to the most.
func matchRules(e *element, rules map[string]rule) (b block) {
	classes := strings.Fields(e.get("class"))
	byClass := func(prefix string) {
		matched := make([]rule, len(classes))
		for i, class := range classes {
			matched[i] = rules[prefix+"."+class]
		}
		slices.SortFunc(matched, func(a, b rule) int { return a.order - b.order })
		for _, rule := range matched {
			b = rule.over(b)
		}
	}
	b = rules[e.name].over(rules["*"].block)
	byClass("")
	byClass(e.name)
	id := "#" + e.get("id")
	return rules[e.name+id].over(rules[id].over(b))
}
