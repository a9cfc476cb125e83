// Package plain reads the text files that users write.
package plain

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Text returns UTF-8 with line feeds, given UTF-8, UTF-16 with a byte-order mark, or Windows-1252.
func Text(data []byte) []byte {
	decoder := unicode.UTF8.NewDecoder()
	if !utf8.Valid(data) {
		decoder = charmap.Windows1252.NewDecoder()
	}
	text, _, _ := transform.Bytes(unicode.BOMOverride(decoder), data) // these decoders replace what they cannot read
	return bytes.ReplaceAll(bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
}
