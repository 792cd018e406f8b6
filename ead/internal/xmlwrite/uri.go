package xmlwrite

import (
	"regexp"
	"strings"
)

var (
	scheme    = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9+.-]*:`)
	authority = regexp.MustCompile(`^([^@\[\]]*@)?(\[[0-9A-Fa-f:.]+\]|[^@:\[\]]*)(:\d{1,9})?$`)
	escape    = regexp.MustCompile(`%([0-9A-Fa-f]{2})?`)

	escapeBrackets  = strings.NewReplacer("[", "%5B", "]", "%5D")
	escapeAuthority = strings.NewReplacer("[", "%5B", "]", "%5D", ":", "%3A", "@", "%40")
)

// uri percent-encodes what would keep an address from being an xs:anyURI, and
// nothing else: spaces and letters beyond ASCII are allowed in one.
func uri(address string) string {
	address = strings.TrimFunc(address, func(r rune) bool { return r <= ' ' })
	if strings.Contains(address, "%") {
		address = escape.ReplaceAllStringFunc(address, func(found string) string {
			if found == "%" {
				return "%25"
			}
			return found
		})
	}
	start := scheme.FindString(address)
	rest := address[len(start):]
	if after, ok := strings.CutPrefix(rest, "//"); ok {
		end := strings.IndexAny(after+"/", "/?#")
		host := after[:end]
		if !authority.MatchString(host) {
			host = escapeAuthority.Replace(host)
		}
		start, rest = start+"//"+host, after[end:]
	} else if start == "" {
		end := strings.IndexAny(rest+"/", "/?#")
		rest = strings.ReplaceAll(rest[:end], ":", "%3A") + rest[end:]
	}
	if before, fragment, ok := strings.Cut(rest, "#"); ok {
		rest = before + "#" + strings.ReplaceAll(fragment, "#", "%23")
	}
	return start + escapeBrackets.Replace(rest)
}
