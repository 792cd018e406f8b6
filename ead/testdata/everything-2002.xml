<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented finding aid that uses every element of EAD 2002. -->
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
  <eadheader findaidstatus="In_process" audience="internal">
    <eadid countrycode="GB" mainagencycode="GB-9999" url="https://example.org/guides/wren.xml">wren-12</eadid>
    <filedesc>
      <titlestmt>
        <titleproper>Guide to the <emph render="italic">Wren</emph> ropewalk papers <num>MS 12</num></titleproper>
        <titleproper type="filing">Wren ropewalk (Papers)</titleproper>
        <titleproper>Inventaire de la corderie</titleproper>
        <subtitle>An inventory, <date>1850-1931</date></subtitle>
        <author>Odile Marsh</author>
        <sponsor>The Tarry Fund</sponsor>
      </titlestmt>
      <editionstmt><edition>Second edition</edition><p>enlarged</p></editionstmt>
      <publicationstmt>
        <publisher>Saltmarsh Record Office</publisher>
        <address><addressline>4 Dyke Lane</addressline><addressline>Saltmarsh <extptr xlink:href="https://example.org/office"/></addressline></address>
        <p><date>2011</date></p>
        <num>Handlist 40</num>
      </publicationstmt>
      <seriesstmt><titleproper>Trade handlists</titleproper><num>7</num></seriesstmt>
      <notestmt><note><p>Typed from cards.</p></note></notestmt>
    </filedesc>
    <profiledesc>
      <creation>Encoded by hand, <date>2011</date></creation>
      <langusage>Written in <language langcode="eng">English</language></langusage>
      <descrules>Describing Archives: A Content Standard</descrules>
    </profiledesc>
    <revisiondesc>
      <change><date>2014</date><item>Ledgers added</item><item>Index checked</item></change>
      <change audience="internal"><date>2015</date><item>Blunder by zqclerk undone</item></change>
    </revisiondesc>
  </eadheader>
  <frontmatter>
    <titlepage><titleproper>Ropewalk papers</titleproper><publisher>Saltmarsh</publisher><list><defitem><label>Listed by</label><item>Volunteers</item></defitem></list></titlepage>
    <div><head>Preface</head><p>With thanks.</p><div><p>And apologies.</p></div></div>
  </frontmatter>
  <archdesc level="fonds">
    <runner placement="footer">Draft for comment</runner>
    <did>
      <head>Summary</head>
      <unittitle>Wren ropewalk papers, <unitdate normal="1850/1931" type="inclusive">1850-1931</unitdate></unittitle>
      <unitdate type="bulk" normal="18800101/1900" certainty="circa">mostly 1880-1900</unitdate>
      <unitid>MS 12</unitid>
      <unitid type="former" audience="internal">Shelf zqnine</unitid>
      <origination label="Creator"><corpname source="local">Wren and Sons<subarea>Ropewalk</subarea></corpname></origination>
      <origination label="source" audience="internal"><persname>Wren, zqAgatha</persname></origination>
      <origination><famname role="collector">Wren family</famname></origination>
      <repository><corpname>Saltmarsh Record Office</corpname></repository>
      <physdesc><extent>4.5 linear feet</extent><extent>(9 boxes)</extent><physfacet>tar stained</physfacet><dimensions>up to 40 cm</dimensions></physdesc>
      <physdesc>Some <genreform>samples</genreform> of twine</physdesc>
      <langmaterial>Mostly in <language langcode="eng" scriptcode="Latn">English</language>, with <language langcode="dut">Dutch</language> bills.</langmaterial>
      <abstract label="In brief:">Books of a <abbr expan="limited">ltd</abbr> <expan abbr="co.">company</expan>.<lb/>Nearly complete.</abstract>
      <physloc>Strongroom</physloc>
      <materialspec>Scale <num>1:500</num></materialspec>
      <note label="Caution"><p>Smells of pitch.</p></note>
    </did>
    <descgrp>
      <head>Administration</head>
      <p>Ask at the desk.</p>
      <accessrestrict><p>Open.</p><p audience="internal">Except the zqlawsuit.</p><legalstatus>Private records</legalstatus></accessrestrict>
      <userestrict><p>No tracing.</p></userestrict>
      <custodhist><p>Kept in a loft.</p><acqinfo><p>Given in <date normal="1998">1998</date>.</p></acqinfo></custodhist>
      <accruals><p>None expected.</p></accruals>
      <appraisal><p>Duplicates pulped.</p></appraisal>
      <processinfo><p>Dusted.</p></processinfo>
      <prefercite><p>Wren papers.</p></prefercite>
      <altformavail><p>On film.</p></altformavail>
      <originalsloc><p>Deeds with the solicitor.</p></originalsloc>
      <phystech><p>Brittle.</p></phystech>
    </descgrp>
    <bioghist id="history">
      <head>The firm</head>
      <p id="founding">Founded by <persname authfilenumber="n123" source="local">Silas Wren</persname>, <occupation>roper</occupation>, in <geogname>Saltmarsh</geogname>.<note><p>Or earlier.</p></note></p>
      <blockquote><p>A good rope never lies.</p></blockquote>
      <chronlist>
        <head>Years</head>
        <listhead><head01>When</head01><head02>What</head02></listhead>
        <chronitem><date>1850</date><event>Opens</event></chronitem>
        <chronitem><date>1931</date><eventgrp><event>Burns</event><event>Closes</event></eventgrp></chronitem>
      </chronlist>
      <bioghist><head>The hands</head>
        <table frame="all"><head>Wages</head><tgroup cols="2"><colspec colname="a"/>
          <thead><row><entry>Trade</entry><entry>Shillings</entry></row></thead>
          <tbody><row><entry>Spinner</entry><entry>18</entry></row></tbody></tgroup></table>
      </bioghist>
      <dao xlink:href="https://example.org/yard.jpg" xlink:title="The yard"/>
    </bioghist>
    <scopecontent>
      <p>Three kinds: <list type="ordered" numeration="upperroman"><item>Ledgers</item><item>Letters<list><item>Inward</item></list></item></list> and scraps.</p>
      <arrangement><list type="deflist"><defitem><label>L</label><item>Ledger</item></defitem></list></arrangement>
    </scopecontent>
    <fileplan><p>By customer; see <ref target="founding">the founding</ref> and <ptr target="ledgers"/>.</p></fileplan>
    <relatedmaterial><archref xlink:href="https://example.org/sail"><unittitle>Sail loft papers</unittitle> <unitid>MS 13</unitid></archref></relatedmaterial>
    <separatedmaterial><p>Tools went to <extref xlink:href="https://example.org/museum">the museum</extref>.</p></separatedmaterial>
    <otherfindaid><p><linkgrp><resource xlink:label="here">Cards</resource><extrefloc xlink:href="https://example.org/cards">online</extrefloc><refloc xlink:href="#ledgers" target="ledgers">below</refloc><ptrloc xlink:href="#history"/><extptrloc xlink:href="cards.pdf"/><arc xlink:from="here"/></linkgrp></p></otherfindaid>
    <odd><address><addressline>Rope Row</addressline></address></odd>
    <bibliography>
      <p>Works used.</p>
      <bibref><name>Anon.</name> <title render="italic">Hemp</title>, <edition>2nd</edition> <imprint><geogname>Leith</geogname>: <publisher>Knot</publisher>, <date>1901</date></imprint> <bibseries>Crafts</bibseries></bibref>
      <bibliography><head>Articles</head><bibref xlink:href="https://example.org/twist">On twist</bibref></bibliography>
    </bibliography>
    <index>
      <indexentry><persname>Baines, Tom</persname><ptrgrp><ref target="ledgers">Ledgers</ref><ptr target="letters"/></ptrgrp></indexentry>
      <indexentry><namegrp><subject>Fires</subject><name>Brigade</name></namegrp><indexentry><subject>insurance</subject><ref target="letters">Letters</ref></indexentry></indexentry>
    </index>
    <controlaccess>
      <head>Terms</head>
      <p>Found under these headings.</p>
      <controlaccess><persname source="lcnaf" role="correspondent">Baines, Tom--Correspondence</persname></controlaccess>
      <subject source="lcsh" authfilenumber="sh1">Rope trade--History--19th century</subject>
      <geogname>Saltmarsh</geogname><genreform source="aat">Ledgers</genreform><occupation>Ropers</occupation>
      <function>Accounting</function><title>Cordage news</title>
    </controlaccess>
    <dsc type="combined">
      <head>Contents</head>
      <p>Order by box.</p>
      <thead><row><entry>Box</entry></row></thead>
      <c01 id="ledgers" level="series">
        <head>Books of account</head>
        <did><unitid>1</unitid><unittitle>Ledgers</unittitle></did>
        <c02 level="file"><did><container type="box-folder">1/2</container><unittitle>Day book</unittitle><unitdate normal="1850">1850</unitdate></did></c02>
        <c02 level="otherlevel" otherlevel="bundle"><did>
          <container id="b2" type="Box" label="Text [3900201]">2</container><container parent="b2" type="Folder">1</container>
          <unittitle>Bills</unittitle>
          <daogrp><daodesc><p>Both sides</p></daodesc><daoloc xlink:href="front.jpg" xlink:role="thumbnail" xlink:title="Front"/><daoloc xlink:href="zqback.jpg" audience="internal"/></daogrp>
        </did></c02>
      </c01>
    </dsc>
    <dsc audience="internal">
      <c01 id="letters" level="series"><did><unittitle>Letters on the zqquarrel</unittitle></did></c01>
    </dsc>
  </archdesc>
</ead>
