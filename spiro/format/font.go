package format

import "github.com/gospiro/gospiro/spiro/format/internal/sfd"

// A FontSource is a FontForge font as it was read. It judges the stored outlines,
// gives whole glyphs, and writes the font again with other outlines or with Spiro
// points added. See [sfd.Font] for its methods.
type FontSource = sfd.Font

// A FontFile is a file of a rewritten font. See [sfd.File] for its fields.
type FontFile = sfd.File

// FontOf returns the font that doc was read from, or nil if that was no FontForge file.
func FontOf(doc *Document) *FontSource { return sfd.Of(doc) }
