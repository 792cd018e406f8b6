package rich

import (
	"fmt"
	"strings"
)

// Link leads to an anchor in the same document, or to an address. With neither, it is dead.
type Link struct {
	Anchor string
	url    string
}

// IsLive reports whether the link leads anywhere. A nil link does not.
func (l *Link) IsLive() bool { return l != nil && (l.Anchor != "" || l.url != "") }

// URL is the address outside the document, in printable ASCII, or "".
func (l *Link) URL() string { return l.url }

// LinkTo returns a link to an http, https, mailto or relative address, and nil for any other.
func LinkTo(address string) *Link {
	address = strings.TrimSpace(address)
	if strings.HasPrefix(address, "www.") {
		address = "https://" + address
	}
	// Browsers read two leading slashes, of either kind, as the start of another host's name.
	if address == "" || address[0] == '\\' || strings.HasPrefix(address, "//") || strings.HasPrefix(address, `/\`) {
		return nil
	}
	if end := strings.IndexAny(address, ":/?#"); end >= 0 && address[end] == ':' {
		switch strings.ToLower(address[:end]) {
		case "http", "https", "mailto":
		default:
			return nil
		}
	}
	var url strings.Builder
	for _, c := range []byte(address) {
		if c <= ' ' || c > '~' || strings.IndexByte(`"<>`, c) >= 0 {
			fmt.Fprintf(&url, "%%%02X", c)
		} else {
			url.WriteByte(c)
		}
	}
	return &Link{url: url.String()}
}
