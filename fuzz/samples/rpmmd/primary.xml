<?xml version="1.0" encoding="UTF-8"?>
<metadata xmlns="http://linux.duke.edu/metadata/common" xmlns:rpm="http://linux.duke.edu/metadata/rpm" packages="2">
<package type="rpm">
  <name>editor</name><arch>x86_64</arch><version epoch="1" ver="2.0" rel="3"/>
  <checksum type="md5" pkgid="YES">00112233445566778899aabbccddeeff</checksum>
  <summary>Edits text &amp; more</summary>
  <description>For the café.
Authors:
--------
  The editor project</description>
  <time file="2" build="1"/><size package="10" installed="20"/>
  <location href="x86_64/editor-2.0-3.x86_64.rpm"/>
  <format>
    <rpm:license>MIT</rpm:license><rpm:sourcerpm>editor-2.0-3.src.rpm</rpm:sourcerpm>
    <rpm:provides><rpm:entry name="locale(editor:de;fr)"/></rpm:provides>
    <rpm:requires><rpm:entry name="words" flags="GE" ver="4" pre="1"/><rpm:entry name="(a if b else c)"/></rpm:requires>
    <rpm:supplements><rpm:entry name="packageand(a:b)"/></rpm:supplements>
    <file>/usr/bin/editor</file>
  </format>
</package>
<!-- a comment -->
<package type="rpm"><name><![CDATA[words]]></name><arch>noarch</arch><version ver="4" rel="1"/></package>
</metadata>
