# Kernels are installed beside each other. A split package brings all its successors only for yum.
repo system 0 testtags <inline>
#>=Pkg: kernel 1 1 x86_64
#>=Pkg: suite 1 1 noarch
repo main 0 testtags <inline>
#>=Pkg: kernel 2 1 x86_64
#>=Pkg: calc 2 1 noarch
#>=Obs: suite
#>=Pkg: writer 2 1 noarch
#>=Obs: suite
system x86_64 rpm system
job multiversion name kernel
job update all packages
result transaction <inline>
#>erase suite-1-1.noarch@system calc-2-1.noarch@main
#>install calc-2-1.noarch@main
#>install kernel-2-1.x86_64@main

nextjob
solverflags yumobsoletes
job update all packages
result transaction <inline>
#>erase suite-1-1.noarch@system calc-2-1.noarch@main
#>install calc-2-1.noarch@main
#>install writer-2-1.noarch@main
#>upgrade kernel-1-1.x86_64@system kernel-2-1.x86_64@main
