# The system follows the repository, even downwards. What it no longer offers is an orphan.
repo system 0 testtags <inline>
#>=Pkg: lib 3 1 x86_64
#>=Pkg: relic 1 1 x86_64
#>=Req: lib >= 3
#>=Pkg: toy 1 1 x86_64
repo main 0 testtags <inline>
#>=Pkg: lib 2 1 x86_64
system x86_64 rpm system
job distupgrade all packages
result transaction,orphaned <inline>
#>downgrade lib-3-1.x86_64@system lib-2-1.x86_64@main
#>erase relic-1-1.x86_64@system
#>orphaned relic-1-1.x86_64@system
#>orphaned toy-1-1.x86_64@system

nextjob
solverflags keeporphans
job distupgrade all packages
result problems <inline>
#>problem 3336342e info package relic-1-1.x86_64 requires lib >= 3, but none of the providers can be installed
#>problem 3336342e solution 787141e8 erase relic-1-1.x86_64@system
#>problem 3336342e solution 8d621013 allow lib-3-1.x86_64@system

nextjob
solverflags breakorphans
job distupgrade all packages
job droporphaned name toy
result transaction <inline>
#>downgrade lib-3-1.x86_64@system lib-2-1.x86_64@main
#>erase toy-1-1.x86_64@system
