<media_info>
<info fn='a-b-1-2-mdv2011.0.i586' distepoch='2011.0' url='' license='MIT'>Text</info>
<files fn='a-b-1-2-mdv2011.0.i586' disttag='mdv' distepoch='2011.0'>
/usr/bin/a
/top
</files>
<info fn='unknown-1-1.noarch'>Other</info>
</media_info>