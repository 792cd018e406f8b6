package record

import (
	"regexp"
	"slices"
	"strings"

	"fonds/record/markup"
)

var (
	// webPattern matches an address that means the same on any computer.
	webPattern = regexp.MustCompile(`(?i)^((https?|ftp)://|(mailto|urn|doi|hdl|ark):|www\.)`)
	// absolutePath matches a path from a drive, a share, a home folder or the root.
	absolutePath = regexp.MustCompile(`(?i)^(file:|smb:|afp:|[a-z]:[\\/]|\\\\|~[\\/]|/[^/]+/)`)
	// signIn matches the user name and password in an address.
	signIn = regexp.MustCompile(`^(\w+://)[^/?#]*@`)
)

// addressRule returns what the public may have of an address, which is "" if it may have none.
type addressRule func(address string) string

// sharedAddress withholds paths on the institution's own computers, and sign-ins. An address
// relative to the finding aid stays, since the files may be put on a website together.
func sharedAddress(address string) string {
	if absolutePath.MatchString(address) {
		return ""
	}
	if !strings.Contains(address, "@") {
		return address
	}
	return signIn.ReplaceAllString(address, "$1")
}

// webAddress is the rule for a published copy. That has no files beside it, so only web addresses stay.
func webAddress(address string) string {
	if !webPattern.MatchString(address) {
		return ""
	}
	return sharedAddress(address)
}

// changes reports whether the rule alters an address. It never alters a link within the finding aid.
func (rule addressRule) changes(address string) bool {
	return address != "" && address[0] != '#' && rule(address) != address
}

// withoutPaths applies sharedAddress to the links in a text.
func withoutPaths(text markup.Text) markup.Text {
	if !strings.Contains(string(text), "href") {
		return text
	}
	r := redactor{address: sharedAddress}
	hasPath := func(n markup.Node) bool { return r.address.changes(strings.TrimSpace(n.Attr("href"))) }
	if !markup.Element("p", text.Nodes()...).Has(hasPath) {
		return text
	}
	return r.text(text)
}

// dropPaths removes the pointers to files that a rule withholds, and names that only repeat them.
func (o *Object) dropPaths(rule addressRule) {
	var dropped []string
	// withholds applies the rule, and reports whether that left nothing of an address.
	withholds := func(address *string) bool {
		typed := strings.TrimSpace(*address)
		if !rule.changes(typed) {
			return false
		}
		dropped = append(dropped, typed)
		*address = rule(typed)
		return *address == ""
	}
	withholds(&o.FindingAid.EADLocation)
	o.ExternalDocuments = deleteWhere(o.ExternalDocuments, func(d *ExternalDocument) bool { return withholds(&d.Location) })
	o.FileVersions = deleteWhere(o.FileVersions, func(f *FileVersion) bool { return withholds(&f.URI) })

	isPath := func(name string) bool {
		return name != "" && (sharedAddress(name) != name || slices.Contains(dropped, name))
	}
	o.OtherIdentifiers = slices.DeleteFunc(o.OtherIdentifiers, func(id OtherIdentifier) bool { return isPath(id.Value.Plain()) })
	names := []*string{&o.FindingAid.EADID}
	if o.Kind == KindDigitalObject || o.Kind == KindDigitalComponent {
		names = append(names, &o.Identifier[0], &o.Digital.Label, (*string)(&o.Title))
	}
	for i := range o.ExternalDocuments {
		names = append(names, &o.ExternalDocuments[i].Title)
	}
	for i := range o.FileVersions {
		names = append(names, &o.FileVersions[i].Caption)
	}
	for _, name := range names {
		if isPath(strings.TrimSpace(*name)) {
			*name = ""
		}
	}
}

// deleteWhere is slices.DeleteFunc for a test that may also edit what it keeps.
func deleteWhere[T any](items []T, goes func(*T) bool) []T {
	kept := items[:0]
	for i := range items {
		if !goes(&items[i]) {
			kept = append(kept, items[i])
		}
	}
	return kept
}
