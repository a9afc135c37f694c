# A conditional requirement counts only once its condition is installed.
feature complex_deps
repo main 0 testtags <inline>
#>=Pkg: app 1 1 noarch
#>=Req: app-x11 <IF> (xorg <ELSE> app-text)
#>=Pkg: app-x11 1 1 noarch
#>=Pkg: app-text 1 1 noarch
#>=Pkg: xorg 1 1 noarch
system x86_64 rpm
job install name app
result transaction <inline>
#>install app-1-1.noarch@main
#>install app-text-1-1.noarch@main

nextjob
job install name app
job install name xorg
result transaction <inline>
#>install app-1-1.noarch@main
#>install app-x11-1-1.noarch@main
#>install xorg-1-1.noarch@main
