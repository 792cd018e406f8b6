<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented finding aid that uses the elements that are new in EAD3. -->
<ead xmlns="http://ead3.archivists.org/schema/">
  <control>
    <recordid instanceurl="https://example.org/guides/light.xml">light-3</recordid>
    <otherrecordid localtype="catalogue">b1234</otherrecordid>
    <representation href="https://example.org/light.pdf">Printable</representation>
    <filedesc>
      <titlestmt><titleproper>Guide to the lighthouse logs</titleproper><author>Ivo Penn</author><author>Una Reed</author></titlestmt>
      <publicationstmt><publisher>Saltmarsh Record Office</publisher><date>2020</date></publicationstmt>
      <notestmt><controlnote><p>Made from a card list.</p></controlnote></notestmt>
    </filedesc>
    <maintenancestatus value="revised"/>
    <publicationstatus value="approved"/>
    <maintenanceagency countrycode="GB"><agencycode>GB-9999</agencycode><agencyname>County Heritage Service</agencyname></maintenanceagency>
    <languagedeclaration><language langcode="eng">English</language><script scriptcode="Latn">Latin</script></languagedeclaration>
    <conventiondeclaration><citation>DACS</citation></conventiondeclaration>
    <rightsdeclaration><citation href="https://example.org/licence">Free to copy</citation></rightsdeclaration>
    <localtypedeclaration><abbr>SRO</abbr><citation>House terms</citation></localtypedeclaration>
    <localcontrol localtype="detail"><term>minimal</term></localcontrol>
    <maintenancehistory>
      <maintenanceevent><eventtype value="created"/><eventdatetime standarddatetime="2019">2019</eventdatetime><agenttype value="human"/><agent>Ivo Penn</agent></maintenanceevent>
      <maintenanceevent><eventtype value="revised"/><eventdatetime standarddatetime="2020-03"/><agenttype value="human"/><agent/><eventdescription>Charts added</eventdescription></maintenanceevent>
    </maintenancehistory>
    <sources><source><sourceentry>Keepers' register</sourceentry></source></sources>
  </control>
  <archdesc level="collection">
    <did>
      <unittitle>Gull Rock lighthouse logs</unittitle>
      <unitid>MS 30</unitid>
      <unitdatestructured unitdatetype="inclusive"><daterange><fromdate standarddate="1870">1870</fromdate><todate standarddate="1955">1955</todate></daterange></unitdatestructured>
      <unitdatestructured><dateset><datesingle standarddate="1960-05">May 1960</datesingle><daterange><fromdate standarddate="1971"/><todate standarddate="1972"/></daterange></dateset></unitdatestructured>
      <origination><persname identifier="n77" relator="keeper"><part localtype="surname">Penhale</part><part localtype="forename">Jory</part></persname></origination>
      <repository><corpname><part>Saltmarsh Record Office</part></corpname><address><addressline>4 Dyke Lane</addressline></address></repository>
      <physdescset parallel="true">
        <physdescstructured coverage="part" physdescstructuredtype="carrier"><quantity approximate="true">40</quantity><unittype>volumes</unittype><physfacet>cloth</physfacet><dimensions unit="cm">30 x 20</dimensions></physdescstructured>
        <physdescstructured coverage="whole" physdescstructuredtype="spaceoccupied"><quantity>2</quantity><unittype>linear metres</unittype><descriptivenote><p>on two shelves</p></descriptivenote></physdescstructured>
      </physdescset>
      <langmaterial><languageset><language langcode="cor">Cornish</language><script scriptcode="Latn"/></languageset><descriptivenote><p>Partly in Cornish.</p></descriptivenote></langmaterial>
      <abstract>Logs of <geogname><part>Gull Rock</part></geogname>, <quote>the Tooth</quote>, <foreign lang="cor">an Dans</foreign><emph audience="internal"> and its zqsmugglers</emph>.</abstract>
      <didnote label="Handling">Heavy.</didnote>
    </did>
    <legalstatus><p>Public records.</p></legalstatus>
    <bioghist>
      <p>Lit in 1870.<footnote><p>By <ref href="https://example.org/oil">oil</ref>.</p></footnote></p>
      <chronlist>
        <listhead><head01>Year</head01><head02>Place</head02><head03>Event</head03></listhead>
        <chronitem><datesingle standarddate="1870"/><geogname><part>Gull Rock</part><geographiccoordinates coordinatesystem="WGS84">50.1, -5.5</geographiccoordinates></geogname><event>First lit</event></chronitem>
        <chronitem><daterange><fromdate>1939</fromdate><todate>1945</todate></daterange><chronitemset><event>Dark</event><event>Painted grey</event></chronitemset></chronitem>
      </chronlist>
      <list listtype="ordered" numeration="lower-alpha"><item>Lamp</item><item>Horn</item></list>
    </bioghist>
    <controlaccess>
      <subject source="lcsh"><part localtype="topical">Lighthouses</part><part localtype="geographic">Cornwall</part></subject>
      <corpname><part>Light Board</part><part>Western District</part><part localtype="v">Records</part></corpname>
    </controlaccess>
    <relations>
      <relation relationtype="cpfrelation" href="https://example.org/board"><relationentry>Light Board</relationentry><objectxmlwrap><x:note xmlns:x="urn:example">governing body</x:note></objectxmlwrap><datesingle>1870</datesingle><descriptivenote><p>Owned the light.</p></descriptivenote></relation>
    </relations>
    <dsc>
      <c level="file" id="storms">
        <did>
          <unittitle>Storm log</unittitle>
          <container localtype="box" containerid="3900555">1</container><container localtype="volume">3</container>
          <dao daotype="derived" href="https://example.org/storm.pdf" identifier="do-1" actuate="onrequest" show="new"><descriptivenote><p>Scanned log</p></descriptivenote></dao>
          <daoset label="Wave heights"><dao daotype="derived" href="a.tif" localtype="master"/><dao daotype="derived" href="a.jpg" localtype="service"/></daoset>
        </did>
        <c level="item" audience="internal"><did><unittitle>Report on zqdrunkenness</unittitle></did></c>
      </c>
    </dsc>
  </archdesc>
</ead>
