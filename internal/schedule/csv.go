package schedule

import (
	"encoding/csv"
	"io"
	"math"
	"strconv"
	"strings"
)

// rounded returns a cell's number, or false if it has none.
func (c cell) rounded() (float64, bool) {
	x, isNumber := c.value.(float64)
	return math.Round(x*math.Pow10(c.decimals))/math.Pow10(c.decimals) + 0, isNumber && !math.IsNaN(0*x)
}

// asText keeps a spreadsheet from taking a text for a formula.
func asText(text string) string {
	if start := strings.TrimLeft(text, " \t\r\n"); start != "" && strings.ContainsRune("=+-@＝＋－＠", []rune(start)[0]) {
		return "'" + text
	}
	return text
}

// WriteCSV writes what Excel expects: UTF-8 with a byte-order mark, and CR LF.
func (t Table) WriteCSV(w io.Writer, usesSemicolons bool) error {
	if _, err := io.WriteString(w, "\uFEFF"); err != nil {
		return err
	}
	out, mark := csv.NewWriter(w), "."
	if out.UseCRLF = true; usesSemicolons {
		out.Comma, mark = ';', ","
	}
	records := make([][]string, len(t.rows)+1)
	for _, c := range t.blank {
		records[0] = append(records[0], c.title)
	}
	for i, row := range t.rows {
		for _, c := range row {
			text, _ := c.value.(string)
			if x, ok := c.rounded(); ok {
				text = strings.Replace(strconv.FormatFloat(x, 'f', c.decimals, 64), ".", mark, 1)
			} else {
				text = asText(text)
			}
			records[i+1] = append(records[i+1], text)
		}
	}
	return out.WriteAll(records)
}
