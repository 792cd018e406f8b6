package pdf

import (
	"fmt"
	"strings"
	"unicode/utf16"

	"github.com/signintech/gopdf"
)

// gopdf's own catalog has no room for a language, and it links nested bookmarks wrongly.
// So both are written here, and handed to it as ready-made objects.

type bookmark struct {
	title, anchor string
	depth         int
}

// Bookmark adds to the viewer's outline, in reading order. One of depth 0 starts a section.
func (d *Document) Bookmark(title, anchor string, depth int) {
	d.bookmarks = append(d.bookmarks, bookmark{title, anchor, depth})
}

// outlineItem has the object numbers of a bookmark's relatives, or 0 for none.
type outlineItem struct {
	bookmark
	id, parent, previous, next, first, last, children int
}

// outlineItems links the bookmarks into a tree. The first item is its root.
func outlineItems(bookmarks []bookmark, rootID int) []*outlineItem {
	items := []*outlineItem{{bookmark: bookmark{depth: -1}, id: rootID}}
	path := []*outlineItem{items[0]}
	for _, b := range bookmarks {
		for path[len(path)-1].depth >= b.depth {
			path = path[:len(path)-1]
		}
		parent := path[len(path)-1]
		item := &outlineItem{bookmark: b, id: rootID + len(items), parent: parent.id, previous: parent.last}
		if parent.last == 0 {
			parent.first = item.id
		} else {
			items[parent.last-rootID].next = item.id
		}
		parent.last = item.id
		parent.children++
		items, path = append(items, item), append(path, item)
	}
	return items
}

// addCatalog adds the bookmarks and the catalog, and returns the catalog's object number.
func (d *Document) addCatalog(out *gopdf.GoPdf, anchors map[string]place, pageIDs []int) int {
	firstID := out.GetNextObjectID()
	objects := map[int]string{}
	catalog := "/Type /Catalog /Pages 2 0 R /Lang " + textString(d.setup.Language) + " /ViewerPreferences << /DisplayDocTitle true"
	if d.setup.ActualSize {
		catalog += " /PrintScaling /None"
	}
	catalog += " >>"
	if len(d.bookmarks) > 0 {
		catalog += reference("Outlines", firstID) + " /PageMode /UseOutlines"
		for _, item := range outlineItems(d.bookmarks, firstID) {
			entries := fmt.Sprintf("/Type /Outlines /Count %d", item.children)
			if item.id != firstID {
				to := anchors[item.anchor]
				entries = fmt.Sprintf("/Title %s /Dest [%d 0 R /XYZ 0 %.2f null]", textString(item.title), pageIDs[to.page], d.setup.Paper.Height-to.y+headroom)
				if item.children > 0 {
					entries += fmt.Sprintf(" /Count %d", -item.children) // closed
				}
			}
			objects[item.id] = "<< " + entries + reference("Parent", item.parent) + reference("Prev", item.previous) +
				reference("Next", item.next) + reference("First", item.first) + reference("Last", item.last) + " >>\n"
		}
	}
	catalogID := firstID + len(objects)
	objects[catalogID] = "<< " + catalog + " >>\n"
	out.ImportObjects(objects, firstID)
	return catalogID
}

func reference(key string, id int) string {
	if id == 0 {
		return ""
	}
	return fmt.Sprintf(" /%s %d 0 R", key, id)
}

// textString writes s as a PDF string.
func textString(s string) string {
	if strings.IndexFunc(s, func(r rune) bool { return r < ' ' || r > '~' || strings.ContainsRune(`()\`, r) }) < 0 {
		return "(" + s + ")"
	}
	hex := []byte("<FEFF")
	for _, unit := range utf16.Encode([]rune(s)) {
		hex = fmt.Appendf(hex, "%04X", unit)
	}
	return string(hex) + ">"
}
