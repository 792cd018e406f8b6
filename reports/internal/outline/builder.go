package outline

import (
	"strconv"
	"strings"

	"fonds/record"
	"fonds/reports/internal/rich"
)

// builder holds what the parts of one finding aid share: its anchors, links and container columns.
type builder struct {
	view    *record.Object
	columns []string
	// mixedFormats is set if instances are of more than one type, which makes their types worth saying.
	mixedFormats bool

	anchors map[string]bool
	unnamed int
	links   []*rich.Link
	labels  map[string]string // by persistent ID; made on first use
}

func newBuilder(view *record.Object) *builder {
	b := &builder{view: view, anchors: map[string]bool{}}
	b.chooseColumns()
	return b
}

// claimAnchor returns id as an anchor, or "" if it is taken or could not be one.
func (b *builder) claimAnchor(id string) string {
	if id == "" || b.anchors[id] || strings.HasPrefix(id, generatedPrefix) || strings.ContainsAny(id, " \t\r\n") {
		return ""
	}
	b.anchors[id] = true
	return id
}

// anchor is claim, with an anchor made up if need be.
func (b *builder) anchor(id string) string {
	if anchor := b.claimAnchor(id); anchor != "" {
		return anchor
	}
	b.unnamed++
	return generatedPrefix + strconv.Itoa(b.unnamed)
}

func (b *builder) linkWithin(id string) *rich.Link {
	link := &rich.Link{Anchor: id}
	b.links = append(b.links, link)
	return link
}

// unlinkDangling leaves as plain text each reference to something that is not shown.
func (b *builder) unlinkDangling() {
	for _, link := range b.links {
		if !b.anchors[link.Anchor] {
			link.Anchor = ""
		}
	}
}

// labelOf names the component or note that has a persistent ID, or returns "".
func (b *builder) labelOf(id string) string {
	if b.labels == nil {
		b.labels = map[string]string{}
		for o := range b.view.All() {
			b.labels[o.PersistentID] = o.Label()
			for i := range o.Notes {
				b.labels[o.Notes[i].PersistentID] = o.Notes[i].Heading()
			}
		}
		delete(b.labels, "")
	}
	return b.labels[id]
}

var unpublishedBadge = rich.Styled("Unpublished", rich.Badge)

// restrictedBadge is empty if there is no restriction.
func restrictedBadge(c record.Closure) rich.Text { return rich.Styled(c.Notice(), rich.Badge) }

// marked flags text that researchers would not see.
func marked(text rich.Text, unpublished bool) rich.Text {
	if !unpublished || len(text) == 0 {
		return text
	}
	return rich.Join(" ", text, unpublishedBadge)
}

// markedBlocks flags a passage that researchers would not see, and sets it apart to show where it ends.
func markedBlocks(blocks []rich.Block, unpublished bool) []rich.Block {
	if !unpublished || len(blocks) == 0 {
		return blocks
	}
	return []rich.Block{rich.Quote{Blocks: withLabel(unpublishedBadge, blocks)}}
}

// withLabel puts a label before a passage: on its first line if that is a paragraph, or else as a heading.
func withLabel(label rich.Text, blocks []rich.Block) []rich.Block {
	if len(blocks) > 0 {
		if first, ok := blocks[0].(rich.Paragraph); ok {
			first.Text = rich.Join(" ", label, first.Text)
			return append([]rich.Block{first}, blocks[1:]...)
		}
	}
	return append([]rich.Block{rich.Heading{Text: label}}, blocks...)
}

// fields collects labelled values, gathering those that follow each other under one label.
type fields rich.Pairs

func (f *fields) add(label string, values ...rich.Text) {
	f.addBlocks(label, rich.Paragraphs(values...))
}

func (f *fields) addBlocks(label string, body []rich.Block) {
	if len(body) == 0 {
		return
	}
	if last := len(*f) - 1; last >= 0 && (*f)[last].Label.String() == label {
		(*f)[last].Body = append((*f)[last].Body, body...)
		return
	}
	*f = append(*f, rich.Pair{Label: rich.Plain(label), Body: body})
}

func pairsBlock(f fields) []rich.Block {
	if len(f) == 0 {
		return nil
	}
	return []rich.Block{rich.Pairs(f)}
}
