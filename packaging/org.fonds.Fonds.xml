<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-fonds">
    <comment>Fonds archive</comment>
    <sub-class-of type="application/vnd.sqlite3"/>
    <icon name="org.fonds.Fonds"/>
    <glob pattern="*.fonds"/>
    <magic priority="60">
      <match type="string" offset="0" value="SQLite format 3">
        <match type="string" offset="68" value="FNDS"/>
      </match>
    </magic>
  </mime-type>
</mime-info>
