<updates><update from="a" status="final" type="security" version="1"><id>A-1</id><title>Fix</title>
<issued date="2024-02-29 12:30:05"/><severity>low</severity><description>Text</description>
<references><reference href="b/1" id="1" title="Bug" type="bugzilla"/></references>
<pkglist><collection><module name="m" stream="s" version="1" context="c" arch="noarch"/>
<package name="editor" epoch="0" version="2" release="3" arch="x86_64"><filename>editor.rpm</filename>
<reboot_suggested>True</reboot_suggested></package></collection></pkglist></update></updates>
