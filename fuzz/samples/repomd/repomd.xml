<repomd xmlns="http://linux.duke.edu/metadata/repo"><revision>7</revision>
<tags><content>binary</content><distro cpeid="cpe:/o:a:b:1">One</distro><repo>obsrepository://a/b</repo></tags>
<data type="primary"><location href="repodata/primary.xml.gz"/><timestamp>5</timestamp><size>9</size>
<checksum type="md5">00112233445566778899aabbccddeeff</checksum></data></repomd>
