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

// A rule is what a style sheet says for one selector.
type rule struct {
	block
	selector selector
	rank     []int // the selector's specificity, and then the rule's place in the file
}

// Limits on the style sheets, which count only the rules that can hide something.
const (
	maxRules = 100_000
	// maxStyleWork is about a second's worth of matching rules to elements.
	maxStyleWork = 1 << 28
)

var cssComment = regexp.MustCompile(`(?s)/\*.*?\*/`)

func withoutComments(css string) string {
	if !strings.Contains(css, "/*") {
		return css
	}
	return cssComment.ReplaceAllString(css, "")
}

// applyStyles gives each element its style.
func (r *reader) applyStyles() error {
	rules, err := r.parseSheets()
	if err != nil {
		return err
	}
	budget := maxStyleWork
	for _, e := range r.all {
		word := func(name string) string { return strings.TrimSpace(e.get(name)) }
		b := block{normal: style{word("display"), word("visibility"), word("opacity")}}
		for _, rule := range matchRules(e, rules, &budget) {
			b = rule.over(b)
		}
		if budget < 0 {
			return r.src.Errorf(e.line, "the work of applying the style sheets is %w of %d steps", text.ErrLimit, maxStyleWork)
		}
		b = parseBlock(withoutComments(e.get("style"))).over(b)
		e.style = b.important.over(b.normal)
	}
	return nil
}

// parseSheets returns the rules by the keys of their selectors.
func (r *reader) parseSheets() (map[string][]*rule, error) {
	rules, count := map[string][]*rule{}, 0
	for _, sheet := range r.sheets {
		for rest := withoutComments(string(sheet.css)); rest != ""; {
			var selectors, declarations string
			selectors, declarations, rest = cutRule(rest)
			b := parseBlock(declarations)
			if b == (block{}) || strings.HasPrefix(selectors, "@") {
				continue
			}
			for written := range strings.SplitSeq(selectors, ",") {
				count++
				switch {
				case count > maxRules:
					return nil, r.src.Errorf(sheet.line, "the number of style rules is %w of %d", text.ErrLimit, maxRules)
				case len(written) > text.MaxName:
					return nil, r.src.Errorf(sheet.line, "%w", text.ErrLongName)
				}
				if s := parseSelector(written); s != nil {
					rules[s.key()] = append(rules[s.key()], &rule{b, s, append(s.specificity(), count)})
				} else {
					r.note(sheet.line, "the style for %s is not applied, so what it hides is read", text.Quote(strings.TrimSpace(written)))
				}
			}
		}
	}
	return rules, nil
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

// matchRules returns the rules that match an element, from the weakest.
func matchRules(e *element, rules map[string][]*rule, budget *int) (matched []*rule) {
	if len(rules) == 0 {
		return nil
	}
	for _, key := range keysOf(e) {
		for _, rule := range rules[key] {
			if rule.selector.matches(e, budget) {
				matched = append(matched, rule)
			}
		}
	}
	slices.SortFunc(matched, func(a, b *rule) int { return slices.Compare(a.rank, b.rank) })
	return matched
}
