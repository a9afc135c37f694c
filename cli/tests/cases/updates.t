# A requirement updates what is installed before it brings in a stranger. A downgrade must be asked for exactly.
repo system 0 testtags <inline>
#>=Pkg: lib 2 1 x86_64
#>=Vnd: acme
#>=Pkg: tool 1 1 x86_64
#>=Req: lib >= 2
repo main 0 testtags <inline>
#>=Pkg: lib 1 1 x86_64
#>=Vnd: other
#>=Pkg: lib 3 1 x86_64
#>=Vnd: acme
#>=Prv: api3
#>=Pkg: compat 1 1 x86_64
#>=Prv: api3
#>=Pkg: app 1 1 x86_64
#>=Req: api3
#>=Pkg: newtool 1 1 x86_64
#>=Obs: tool
system x86_64 rpm system
job install name app
result transaction <inline>
#>install app-1-1.x86_64@main
#>upgrade lib-2-1.x86_64@system lib-3-1.x86_64@main

nextjob
job update all packages
result transaction,order <inline>
#>erase tool-1-1.x86_64@system newtool-1-1.x86_64@main
#>install newtool-1-1.x86_64@main
#>order    1 install lib-3-1.x86_64@main
#>order    2 erase lib-2-1.x86_64@system
#>order    3 install newtool-1-1.x86_64@main
#>order    4 erase tool-1-1.x86_64@system
#>upgrade lib-2-1.x86_64@system lib-3-1.x86_64@main

nextjob
job install name lib < 2
result problems <inline>
#>problem e072104f info cannot install both lib-1-1.x86_64 and lib-2-1.x86_64
#>problem e072104f solution af3b2a1f deljob install name lib < 2
#>problem e072104f solution eb124c78 replace lib-2-1.x86_64@system lib-1-1.x86_64@main

nextjob
solverflags allowuninstall
job erase name lib
result transaction <inline>
#>erase lib-2-1.x86_64@system
#>erase tool-1-1.x86_64@system newtool-1-1.x86_64@main
#>install newtool-1-1.x86_64@main

nextjob
job lock name lib
job update all packages [forcebest]
result transaction,problems <inline>
#>erase tool-1-1.x86_64@system newtool-1-1.x86_64@main
#>install newtool-1-1.x86_64@main
