<?xml version="1.0" encoding="UTF-8"?>
<m:collection xmlns:m="http://www.loc.gov/MARC21/slim">
<m:record>
<m:leader>00000npcaa2200000 i 4500</m:leader>
<m:controlfield tag="001">rec-7</m:controlfield>
<m:controlfield tag="008">240101i19211958xxu                 eng d</m:controlfield>
<m:datafield tag="099" ind1=" " ind2=" "><m:subfield code="a">MS 12</m:subfield></m:datafield>
<m:datafield tag="100" ind1="1" ind2=" "><m:subfield code="a">Harlow, I. M.</m:subfield><m:subfield code="q">(Inés María),</m:subfield><m:subfield code="d">1871-1946,</m:subfield><m:subfield code="e">photographer.</m:subfield></m:datafield>
<m:datafield tag="245" ind1="1" ind2="4"><m:subfield code="a">The Harlow boatyard records,</m:subfield><m:subfield code="f">1921-1958</m:subfield><m:subfield code="g">(bulk 1930-1940).</m:subfield></m:datafield>
<m:datafield tag="300" ind1=" " ind2=" "><m:subfield code="a">2.5</m:subfield><m:subfield code="f">linear feet</m:subfield><m:subfield code="a">(6 boxes) ;</m:subfield><m:subfield code="c">30 cm</m:subfield></m:datafield>
<m:datafield tag="300" ind1=" " ind2=" "><m:subfield code="3">reels</m:subfield><m:subfield code="a">3</m:subfield></m:datafield>
<m:datafield tag="500" ind1=" " ind2=" "><m:subfield code="a">Legal Status: Public records.</m:subfield></m:datafield>
<m:datafield tag="520" ind1="3" ind2=" "><m:subfield code="a">Plans &amp; ledgers, marked &lt;title&gt;draft&lt;/title&gt;.</m:subfield></m:datafield>
<m:datafield tag="541" ind1="0" ind2=" "><m:subfield code="a">Bought from a neighbour.</m:subfield></m:datafield>
<m:datafield tag="583" ind1="1" ind2=" "><m:subfield code="a">Rehoused.</m:subfield><m:subfield code="x">Mould suspected</m:subfield></m:datafield>
<m:datafield tag="610" ind1="2" ind2="0"><m:subfield code="a">Åberg &amp; Sons.</m:subfield><m:subfield code="b">Sail Loft</m:subfield><m:subfield code="x">History.</m:subfield></m:datafield>
<m:datafield tag="650" ind1=" " ind2="0"><m:subfield code="a">Boatbuilding</m:subfield><m:subfield code="z">Maine</m:subfield><m:subfield code="y">20th century.</m:subfield></m:datafield>
<m:datafield tag="655" ind1=" " ind2="7"><m:subfield code="a">Ledgers.</m:subfield><m:subfield code="2">aat</m:subfield></m:datafield>
<m:datafield tag="700" ind1="3" ind2=" "><m:subfield code="a">Quill family,</m:subfield><m:subfield code="4">dnr</m:subfield></m:datafield>
<m:datafield tag="856" ind1="4" ind2="2"><m:subfield code="3">Finding aid</m:subfield><m:subfield code="u">https://example.org/ms12</m:subfield></m:datafield>
<m:datafield tag="949" ind1=" " ind2=" "><m:subfield code="l">vault</m:subfield></m:datafield>
</m:record>
</m:collection>
