//go:build unix

package main

import (
	"bytes"
	"fmt"
	"log"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

// generate returns a finding aid of the usual shape: series of folders, each with a title, a date, a box and a folder.
func generate(identifier string, components int) []byte {
	words := strings.Fields("Correspondence Minutes Reports Harbour Committee Budget Speeches Clippings Lighthouse Ferry Taxes Elections Schools Drafts")
	random := rand.New(rand.NewPCG(1, 2))
	word := func() string { return words[random.IntN(len(words))] }
	var b bytes.Buffer
	fmt.Fprintf(&b, `<ead xmlns="urn:isbn:1-931666-22-9"><eadheader><eadid>%[1]s</eadid><filedesc><titlestmt><titleproper>Guide</titleproper></titlestmt>
</filedesc></eadheader><archdesc level="collection"><did><unittitle>Generated papers</unittitle><unitid>%[1]s</unitid></did><dsc>`, identifier)
	const inSeries, inBox = 250, 35
	for i := range components {
		if i%inSeries == 0 {
			fmt.Fprintf(&b, "<c01 level=\"series\"><did><unittitle>%s</unittitle></did>\n", word())
		}
		year := 1900 + random.IntN(100)
		fmt.Fprintf(&b, `<c02 level="file">
<did>
<container type="box">%d</container>
<container type="folder">%d</container>
<unittitle>%s: %s and %s, no. %d</unittitle>
<unitdate type="inclusive" normal="%d/%d" era="ce" calendar="gregorian">%[7]d-%[8]d</unitdate>
</did>
</c02>
`, i/inBox+1, i%inBox+1, word(), word(), word(), i, year, year+random.IntN(9))
		if i%inSeries == inSeries-1 || i == components-1 {
			b.WriteString("</c01>\n")
		}
	}
	b.WriteString("</dsc></archdesc></ead>\n")
	return b.Bytes()
}

// grow repeats a finding aid's container list, without the ids that would then be repeated too.
func grow(content []byte, times int) []byte {
	first, end := regexp.MustCompile(`<c(01)?[\s>]`).FindIndex(content), bytes.LastIndex(content, []byte("</dsc>"))
	if first == nil || end < first[0] {
		log.Fatal("the finding aid has no container list to repeat")
	}
	list := regexp.MustCompile(`\s(id|parent|target)="[^"]*"`).ReplaceAll(content[first[0]:end], nil)
	return slices.Concat(content[:end], bytes.Repeat(list, times-1), content[end:])
}
