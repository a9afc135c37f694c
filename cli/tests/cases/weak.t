# Recommends and supplements come along if they can, and never cause a problem.
repo main 0 testtags <inline>
#>=Pkg: app 1 1 noarch
#>=Rec: docs
#>=Rec: broken
#>=Sug: extras
#>=Pkg: docs 1 1 noarch
#>=Pkg: broken 1 1 noarch
#>=Req: missing
#>=Pkg: extras 1 1 noarch
#>=Pkg: app-de 1 1 noarch
#>=Sup: namespace:language(de)
#>=Pkg: plugin 1 1 noarch
#>=Sup: app
system x86_64 rpm
job install name app
result transaction,recommended,reason <inline>
#>install app-1-1.noarch@main
#>install docs-1-1.noarch@main
#>install plugin-1-1.noarch@main
#>reason app-1-1.noarch@main unit 42aaa9b738516fdf08ca51ce9460aaf2
#>reason broken-1-1.noarch@main unit 951e15d54b54167236aac8e36516279d
#>reason docs-1-1.noarch@main recommended docs app-1-1.noarch@main
#>reason plugin-1-1.noarch@main supplemented app app-1-1.noarch@main
#>recommended docs-1-1.noarch@main
#>recommended plugin-1-1.noarch@main
#>suggested extras-1-1.noarch@main

nextjob
job install name app
job excludefromweak name docs
job disfavor name plugin
job install provides namespace:language(de)
result transaction <inline>
#>install app-1-1.noarch@main

nextjob
namespace namespace:language(de) @SYSTEM
job install provides namespace:language(de)
result transaction <inline>
#>install app-de-1-1.noarch@main
