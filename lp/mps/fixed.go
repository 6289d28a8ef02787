package mps

import (
	"bytes"
	"unicode/utf8"
)

// fixedColumns has the start and end, from 0, of the six fields of a fixed line.
var fixedColumns = [...][2]int{{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}}

// cardWidth is where the sequence number of a punched card starts.
const cardWidth = 72

// splitFixed appends the nonblank fields of a line in fixed format. It returns
// nil if there is text between them. Editors count columns in characters and
// most programs in bytes, so both are tried.
func splitFixed(fields [][]byte, line []byte) [][]byte {
	if split := splitColumns(fields, line, cutCharacters); split != nil {
		return split
	}
	return splitColumns(fields, line, cutBytes)
}

func splitColumns(fields [][]byte, line []byte, cut func([]byte, int) (head, rest []byte)) [][]byte {
	var gap, field []byte
	at := 0
	for _, span := range fixedColumns {
		gap, line = cut(line, span[0]-at)
		field, line = cut(line, span[1]-span[0])
		if len(bytes.TrimSpace(gap)) > 0 || bytes.IndexByte(bytes.TrimSpace(field), '\t') >= 0 {
			return nil
		}
		if field = bytes.TrimSpace(field); len(field) > 0 {
			fields = append(fields, field)
		}
		at = span[1]
	}
	if gap, _ = cut(line, cardWidth-at); len(bytes.TrimSpace(gap)) > 0 {
		return nil
	}
	return fields
}

func cutBytes(text []byte, n int) (head, rest []byte) {
	n = min(n, len(text))
	return text[:n], text[n:]
}

func cutCharacters(text []byte, n int) (head, rest []byte) {
	at := 0
	for ; n > 0 && at < len(text); n-- {
		_, size := utf8.DecodeRune(text[at:])
		at += size
	}
	return text[:at], text[at:]
}
