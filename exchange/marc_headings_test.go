package exchange_test

import "testing"

func TestMARCHeadingsJoinThoseOfAFindingAid(t *testing.T) {
	d := newDesk(t)
	first := d.takeOne("guide.xml", guide("MS 1", `<controlaccess><corpname source="viaf" authfilenumber="77">Orland. Navy</corpname></controlaccess>`))
	second := d.takeOne("record.xml", `<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000npcaa2200000 i 4500</leader>
		<datafield tag="245" ind1="0" ind2="0"><subfield code="a">Logs</subfield></datafield>
		<datafield tag="710" ind1="1" ind2=" "><subfield code="a">Orland.</subfield><subfield code="b">Navy.</subfield>
		<subfield code="0">(viaf)77</subfield></datafield></record>`)
	if a, b := d.tree(first).Names[0].Name.ID, d.tree(second).Names[0].Name.ID; a != b {
		t.Errorf("the names are %d and %d", a, b)
	}
	d.has(d.give("marcxml", first), `tag="610" ind1="1"`, ">(viaf)77<")
	d.has(d.give("marcxml", second), `tag="710" ind1="1"`, ">(viaf)77<")
}
