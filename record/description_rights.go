package record

import (
	"slices"
	"strings"
)

// RightsFor says on what terms the description of a resource may be reused (DACS 8.2). Its finding aids
// carry the repository's statement, unless it was imported with one of its own. stated is false if there is neither.
func (r *Repository) RightsFor(resource *Object) (inherited string, stated bool) {
	if r != nil {
		inherited = strings.TrimSpace(r.DescriptionRights)
	}
	isOwn := func(i Imported) bool {
		// EAD3's <rightsdeclaration> is imported as a labelled note. A reimported export already has the repository's statement.
		return i.Place == "notestmt" && strings.Contains(string(i.Content), `label="Rights"`) ||
			i.Place == "publicationstmt" && inherited != "" && strings.Contains(i.Content.Plain(), inherited)
	}
	if slices.ContainsFunc(resource.Imported, isOwn) {
		return "", true
	}
	return inherited, inherited != ""
}
