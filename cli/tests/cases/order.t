# A cycle is broken where no pre-requirement suffers, and what needs it waits for all of it.
repo main 0 testtags <inline>
#>=Pkg: app 1 1 noarch
#>=Req: shell
#>=Pkg: shell 1 1 noarch
#>=Prq: libc
#>=Pkg: libc 1 1 noarch
#>=Req: shell
#>=Req: files
#>=Pkg: files 1 1 noarch
system x86_64 rpm
job install name app
result order,orderedges <inline>
#>order    1 install files-1-1.noarch@main
#>order    2 install libc-1-1.noarch@main
#>order    3 install shell-1-1.noarch@main
#>order    4 install app-1-1.noarch@main
#>orderedge app-1-1.noarch@main -400-> shell-1-1.noarch@main
#>orderedge libc-1-1.noarch@main -400-> files-1-1.noarch@main
#>orderedge libc-1-1.noarch@main -400-> shell-1-1.noarch@main
#>orderedge shell-1-1.noarch@main -800-> libc-1-1.noarch@main
