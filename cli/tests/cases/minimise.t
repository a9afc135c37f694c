# ant is picked first, but cat brings bee along, which makes ant superfluous.
repo main 0 testtags <inline>
#>=Pkg: app 1 1 noarch
#>=Req: x
#>=Req: y
#>=Pkg: ant 1 1 noarch
#>=Prv: x
#>=Pkg: bee 1 1 noarch
#>=Prv: x
#>=Pkg: cat 1 1 noarch
#>=Prv: y
#>=Req: bee
#>=Pkg: dog 1 1 noarch
#>=Prv: y
system x86_64 rpm
job install name app
result transaction,alternatives,reason <inline>
#>alternative 765d9eb2  0 x, required by app-1-1.noarch
#>alternative 765d9eb2  1 - ant-1-1.noarch@main
#>alternative 765d9eb2  2 + bee-1-1.noarch@main
#>alternative f6e29b9a  0 y, required by app-1-1.noarch
#>alternative f6e29b9a  1 + cat-1-1.noarch@main
#>alternative f6e29b9a  2   dog-1-1.noarch@main
#>install app-1-1.noarch@main
#>install bee-1-1.noarch@main
#>install cat-1-1.noarch@main
#>reason app-1-1.noarch@main unit 42aaa9b738516fdf08ca51ce9460aaf2
#>reason bee-1-1.noarch@main resolve 7f885eaa59ccd4cf9b487ec281ae63d4
#>reason cat-1-1.noarch@main resolve 53f5d1dd3f6f3a3753a8aaf15b51719d
