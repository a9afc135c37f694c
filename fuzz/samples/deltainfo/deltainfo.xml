<deltainfo><newpackage name="editor" epoch="0" version="2" release="3" arch="x86_64">
<delta oldepoch="0" oldversion="1" oldrelease="1"><filename>drpms/editor-1-1_2-3.x86_64.drpm</filename>
<sequence>editor-1-1-0011aabb</sequence><size>5</size>
<checksum type="md5">00112233445566778899aabbccddeeff</checksum></delta></newpackage></deltainfo>
