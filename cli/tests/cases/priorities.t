# A repository's priority beats a higher version, unless that is needed. With strict priority not even then.
repo stable 10 testtags <inline>
#>=Pkg: lib 1 1 x86_64
repo testing 0 testtags <inline>
#>=Pkg: lib 2 1 x86_64
#>=Pkg: app 1 1 x86_64
#>=Req: lib >= 2
system x86_64 rpm
job install name lib
result transaction <inline>
#>install lib-1-1.x86_64@stable

nextjob
job install name app
result transaction <inline>
#>install app-1-1.x86_64@testing
#>install lib-2-1.x86_64@testing

nextjob
solverflags strictrepopriority
job install name app
result transaction,problems <inline>
#>problem 6c9b22b9 info package app-1-1.x86_64 requires lib >= 2, but none of the providers can be installed
#>problem 6c9b22b9 solution 92446d57 deljob install name app
#>problem 6c9b22b9 solution e00474bd allow lib-2-1.x86_64@testing
