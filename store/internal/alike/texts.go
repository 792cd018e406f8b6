package alike

import "strings"

// SharedWords is the share of their words that two texts have in common.
func SharedWords(a, b string) float64 {
	spare, shared, total := map[string]int{}, 0, 0
	for word := range strings.FieldsSeq(a) {
		spare[word]++
		total++
	}
	for word := range strings.FieldsSeq(b) {
		total++
		if spare[word] > 0 {
			spare[word]--
			shared += 2
		}
	}
	return float64(shared) / float64(max(1, total))
}
