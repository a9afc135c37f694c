<susedata><package pkgid="00112233445566778899aabbccddeeff" name="editor" arch="x86_64"><version ver="2" rel="3"/>
<keyword>text</keyword><changelog author="packaging" date="5">First</changelog><file type="dir">/etc/editor</file>
<diskusage><dirs><dir name="/usr/" size="9" count="3"/><dir name="/usr/bin/" size="4" count="1"/></dirs></diskusage>
</package></susedata>
