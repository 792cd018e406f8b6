package table

import (
	"regexp"
	"strings"
)

var (
	// formula sees past apostrophes, so that guarding a cell can always be reversed.
	formula = regexp.MustCompile(`^'*[=+\-@]`)
	quoted  = regexp.MustCompile(`^"((?:[^"]|"")*)"(?:[\t\n]|$)`)
)

// writeBlock puts tabs between cells, and an apostrophe before what a spreadsheet would take for a formula.
func writeBlock(lines [][]string) string {
	var block strings.Builder
	for _, line := range lines {
		for i, cell := range line {
			if i > 0 {
				block.WriteByte('\t')
			}
			if formula.MatchString(cell) {
				cell = "'" + cell
			}
			if strings.ContainsAny(cell, "\t\n") || strings.HasPrefix(cell, `"`) {
				cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
			}
			block.WriteString(cell)
		}
		block.WriteString("\r\n")
	}
	return block.String()
}

// ReadBlock reads cells as spreadsheet programs put them on the clipboard.
//
// Those quote a cell only when they must, so unlike encoding/csv this keeps the
// quotation marks of a title such as "The Tides", and keeps empty lines.
func ReadBlock(block string) (lines [][]string) {
	block = strings.TrimSuffix(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(block), "\n") + "\n"
	var line []string
	for block != "" {
		end := strings.IndexAny(block, "\t\n")
		cell := block[:end]
		if m := quoted.FindStringSubmatch(block); m != nil && strings.ContainsAny(m[1], "\t\n\"") {
			cell, end = strings.ReplaceAll(m[1], `""`, `"`), len(m[0])-1
		}
		if formula.MatchString(cell) {
			cell = strings.TrimPrefix(cell, "'")
		}
		line = append(line, cell)
		if block[end] == '\n' {
			lines, line = append(lines, line), nil
		}
		block = block[end+1:]
	}
	return lines
}
