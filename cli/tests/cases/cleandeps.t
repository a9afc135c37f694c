# What only app needed goes with it. The font stays for the editor, and the theme because the user asked for it.
repo system 0 testtags <inline>
#>=Pkg: app 1 1 noarch
#>=Req: lib
#>=Req: font
#>=Rec: theme
#>=Pkg: lib 1 1 noarch
#>=Req: data
#>=Pkg: data 1 1 noarch
#>=Pkg: font 1 1 noarch
#>=Pkg: theme 1 1 noarch
#>=Pkg: editor 1 1 noarch
#>=Req: font
system x86_64 rpm system
job userinstalled name theme
job erase name app [cleandeps]
result transaction,cleandeps,userinstalled <inline>
#>autoinst name editor
#>autoinst name font
#>cleandeps data-1-1.noarch@system
#>cleandeps lib-1-1.noarch@system
#>erase app-1-1.noarch@system
#>erase data-1-1.noarch@system
#>erase lib-1-1.noarch@system
#>userinstalled pkg theme-1-1.noarch@system

nextjob
job userinstalled name editor
result unneeded <inline>
#>unneeded data-1-1.noarch@system
#>unneeded lib-1-1.noarch@system
#>unneeded theme-1-1.noarch@system
#>unneeded_filtered app-1-1.noarch@system
