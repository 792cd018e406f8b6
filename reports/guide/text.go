package guide

import "fonds/reports/internal/rich"

// The styled text and blocks that the PDF and the web page are also made from.
type (
	// Text is a paragraph's worth of spans.
	Text = rich.Text
	// Span is a run of text in one style.
	Span = rich.Span
	// Style is a set of ways to set off text.
	Style = rich.Style
	// Link leads to an anchor in the finding aid, or to an address.
	Link = rich.Link
	// Block is a Paragraph, Heading, Quote, List, Pairs or Table.
	Block = rich.Block
	// Paragraph is running text.
	Paragraph = rich.Paragraph
	// Heading is the title of the block that follows it.
	Heading = rich.Heading
	// Quote is set in from its surroundings.
	Quote = rich.Quote
	// List is a series of items.
	List = rich.List
	// Pairs sets labels beside what they label.
	Pairs = rich.Pairs
	// Pair is one line of Pairs.
	Pair = rich.Pair
	// Table is rows of cells.
	Table = rich.Table
	// Cell is one place in a table.
	Cell = rich.Cell
)

// The styles.
const (
	Bold        = rich.Bold
	Italic      = rich.Italic
	Underline   = rich.Underline
	Superscript = rich.Superscript
	Subscript   = rich.Subscript
	Monospace   = rich.Monospace
	SmallCaps   = rich.SmallCaps
	Quiet       = rich.Quiet
	Badge       = rich.Badge
)

// Styled returns words as Text, or nil if there are none.
func Styled(words string, style Style) Text { return rich.Styled(words, style) }

// Plain returns words as Text with no style.
func Plain(words string) Text { return rich.Plain(words) }

// Join joins the texts that are not empty.
func Join(separator string, texts ...Text) Text { return rich.Join(separator, texts...) }

// Paragraphs returns a paragraph for each text that is not empty.
func Paragraphs(texts ...Text) []Block { return rich.Paragraphs(texts...) }

// EachText visits all the text in some blocks. Changes to its spans are kept.
func EachText(blocks []Block, visit func(Text)) {
	for _, block := range blocks {
		switch b := block.(type) {
		case Paragraph:
			visit(b.Text)
		case Heading:
			visit(b.Text)
		case Quote:
			EachText(b.Blocks, visit)
		case List:
			for _, item := range b.Items {
				EachText(item, visit)
			}
		case Pairs:
			for _, pair := range b {
				visit(pair.Label)
				EachText(pair.Body, visit)
			}
		case Table:
			for _, row := range b.Rows {
				for _, cell := range row {
					EachText(cell.Blocks, visit)
				}
			}
		}
	}
}
