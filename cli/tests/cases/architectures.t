# The best class of architecture wins. With colours, a 32-bit library comes in step with the 64-bit one.
repo main 0 testtags <inline>
#>=Pkg: lib 1 1 x86_64
#>=Pkg: lib 1 1 i686
#>=Prv: lib32
#>=Pkg: game 1 1 i686
#>=Req: lib32
system x86_64 rpm
job install name game
result transaction,problems <inline>
#>install game-1-1.i686@main
#>install lib-1-1.i686@main

nextjob
poolflags implicitobsoleteusescolors
job install name game
result transaction <inline>
#>install game-1-1.i686@main
#>install lib-1-1.i686@main
#>install lib-1-1.x86_64@main
