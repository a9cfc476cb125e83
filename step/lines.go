package step

import "strings"

// lineIndex knows the position at the start of each block of a text.
type lineIndex struct {
	end    string // of a line
	blocks []Position
}

const lineBlock = 1024

func indexLines(src string) lineIndex {
	x := lineIndex{"\n", append(make([]Position, 0, len(src)/lineBlock+1), Position{1, 1})}
	if !strings.Contains(src, x.end) {
		x.end = "\r"
	}
	for ; len(src) >= lineBlock; src = src[lineBlock:] {
		x.blocks = append(x.blocks, x.after(x.blocks[len(x.blocks)-1], src[:lineBlock]))
	}
	return x
}

func (x lineIndex) after(p Position, text string) Position {
	if breaks := strings.Count(text, x.end); breaks > 0 {
		return Position{p.Line + breaks, len(text) - strings.LastIndexByte(text, x.end[0])}
	}
	return Position{p.Line, p.Column + len(text)}
}

func (x lineIndex) position(src string, offset int) Position {
	offset = min(offset, len(src))
	return x.after(x.blocks[offset/lineBlock], src[offset-offset%lineBlock:offset])
}
