package wording

// longestSource keeps a sentence about inherited closure to one line.
const longestSource = 40

// HiddenBecause says that a record is not shown to researchers, since another is not.
func HiddenBecause(source string) string {
	return "Hidden, because “" + Shortened(source, longestSource) + "” is unpublished."
}

// RestrictedBecause says that a record has the restriction of another. notice is as "Restricted until 2060".
func RestrictedBecause(notice, source string) string {
	return notice + ", because “" + Shortened(source, longestSource) + "” is."
}
