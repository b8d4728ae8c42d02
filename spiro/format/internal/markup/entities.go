package markup

import (
	"encoding/xml"
	"errors"
	"fmt"
	"html"
	"iter"
	"maps"
	"regexp"
	"strings"

	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// Limits on the entities that a file declares.
const (
	maxEntities  = 10_000
	maxExpansion = 16 << 20 // bytes that they stand for, in all their uses together
)

var (
	errExpansion = fmt.Errorf("the text that entities stand for is %w of %d MiB", text.ErrLimit, maxExpansion>>20)

	// The second group is the quoted value. An external entity has none.
	entityDeclaration = regexp.MustCompile(`<!ENTITY\s+([^\s%]+)\s+("[^"]*"|'[^']*')?`)
)

// entities expands the entities of one file.
type entities struct {
	declared map[string]string // quoted values as written, and "" for external ones
	expanded map[string]string
	room     int // bytes left of maxExpansion
}

// declareEntities gives the decoder the entities of a DOCTYPE that the rest of
// the file uses. It counts every use now, before any takes up memory.
func (d *Decoder) declareEntities(directive string) error {
	declarations := entityDeclaration.FindAllStringSubmatch(directive, maxEntities+1)
	switch {
	case declarations == nil:
		return nil
	case d.hasEntities:
		return errors.New("the XML is malformed: it has a second DOCTYPE")
	case len(declarations) > maxEntities:
		return fmt.Errorf("the number of entities is %w of %d", text.ErrLimit, maxEntities)
	}
	e := entities{declared: map[string]string{}, expanded: map[string]string{}, room: maxExpansion}
	for _, declaration := range declarations {
		if _, again := e.declared[declaration[1]]; !again { // in XML the first one holds
			e.declared[declaration[1]] = declaration[2]
		}
	}
	for name := range references(d.rest()) {
		if _, declared := e.declared[name]; !declared {
			continue
		}
		if _, err := e.use(name, 0); err != nil {
			return err
		}
	}
	d.decoder.Entity, d.hasEntities = maps.Clone(xml.HTMLEntity), true
	maps.Copy(d.decoder.Entity, e.expanded)
	return nil
}

// references yields the name of each &name; in s.
func references(s string) iter.Seq[string] {
	return func(yield func(string) bool) {
		_, s, _ := strings.Cut(s, "&")
		for piece := range strings.SplitSeq(s, "&") {
			if name, _, found := strings.Cut(piece, ";"); found && !yield(name) {
				return
			}
		}
	}
}

// use returns the text of a declared entity, and charges for it.
func (e *entities) use(name string, depth int) (value string, err error) {
	value, done := e.expanded[name]
	if !done {
		if value, err = e.expand(name, depth); err != nil {
			return "", err
		}
		e.expanded[name] = value
	}
	e.room -= len(value)
	if e.room < 0 {
		return "", errExpansion
	}
	return value, nil
}

func (e *entities) expand(name string, depth int) (string, error) {
	quoted := e.declared[name]
	switch {
	case quoted == "":
		return "", fmt.Errorf("the entity %s is outside the file, and is not loaded", text.Quote(name))
	case strings.Contains(quoted, "<"):
		return "", fmt.Errorf("the entity %s holds elements, and only plain text is expanded", text.Quote(name))
	case depth == MaxDepth: // which also ends an entity that uses itself
		return "", fmt.Errorf("the nesting of entities is %w of %d", text.ErrLimit, MaxDepth)
	}
	var value strings.Builder
	for rest := quoted[1 : len(quoted)-1]; rest != ""; {
		plain, after, found := strings.Cut(rest, "&")
		value.WriteString(plain)
		if !found {
			break
		}
		var inner string
		inner, rest, _ = strings.Cut(after, ";")
		if _, declared := e.declared[inner]; !declared {
			value.WriteString(html.UnescapeString("&" + inner + ";"))
			continue
		}
		expanded, err := e.use(inner, depth+1)
		if err != nil {
			return "", err
		}
		value.WriteString(expanded)
	}
	return value.String(), nil
}
