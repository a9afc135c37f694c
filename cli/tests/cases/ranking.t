# Among providers: a recommended one, then a suggested one, then the higher provided version, then the alphabet.
repo main 0 testtags <inline>
#>=Pkg: mail 1 1 noarch
#>=Req: editor
#>=Pkg: likes-vim 1 1 noarch
#>=Sug: vim
#>=Pkg: wants-nano 1 1 noarch
#>=Rec: nano
#>=Pkg: emacs 1 1 noarch
#>=Prv: editor = 1
#>=Pkg: joe 1 1 noarch
#>=Prv: editor = 2
#>=Pkg: nano 1 1 noarch
#>=Prv: editor = 1
#>=Pkg: vim 1 1 noarch
#>=Prv: editor = 1
system x86_64 rpm
job install name mail
result transaction,alternatives <inline>
#>alternative e098a92d  0 editor, required by mail-1-1.noarch
#>alternative e098a92d  1 + joe-1-1.noarch@main
#>alternative e098a92d  2   emacs-1-1.noarch@main
#>alternative e098a92d  3   nano-1-1.noarch@main
#>alternative e098a92d  4   vim-1-1.noarch@main
#>install joe-1-1.noarch@main
#>install mail-1-1.noarch@main

nextjob
job install name mail
job install name likes-vim
result transaction <inline>
#>install likes-vim-1-1.noarch@main
#>install mail-1-1.noarch@main
#>install vim-1-1.noarch@main

nextjob
job install name mail
job install name likes-vim
job install name wants-nano
result transaction <inline>
#>install likes-vim-1-1.noarch@main
#>install mail-1-1.noarch@main
#>install nano-1-1.noarch@main
#>install wants-nano-1-1.noarch@main

nextjob
job install name mail
job favor name emacs
result transaction <inline>
#>install emacs-1-1.noarch@main
#>install mail-1-1.noarch@main
