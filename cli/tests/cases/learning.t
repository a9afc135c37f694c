# No pair of an audio and a video back end fits, which only a search can tell.
repo main 0 testtags <inline>
#>=Pkg: player 1 1 noarch
#>=Req: audio
#>=Req: video
#>=Pkg: alsa 1 1 noarch
#>=Prv: audio
#>=Con: video
#>=Pkg: pulse 1 1 noarch
#>=Prv: audio
#>=Con: video
#>=Pkg: x11 1 1 noarch
#>=Prv: video
#>=Pkg: wayland 1 1 noarch
#>=Prv: video
system x86_64 rpm
job install name player
result transaction,problems,proof <inline>
#>problem 6e911a39 info package player-1-1.noarch requires audio, but none of the providers can be installed
#>problem 6e911a39 solution d239746a deljob install name player
#>proof 6e911a39   0 job fec463c7c5d46f08bef108fbff407aa0
#>proof 6e911a39   0: -->  player-1-1.noarch@main
#>proof 6e911a39   1 learnt d9baba4e4ad7c656e88b5e3fd23c377f
#>proof 6e911a39   1: --> -alsa-1-1.noarch@main
#>proof 6e911a39   2 pkg 6fc6d2c062b8ba3b0ac5beee916ec684
#>proof 6e911a39   2:      alsa-1-1.noarch@main
#>proof 6e911a39   2:     -player-1-1.noarch@main
#>proof 6e911a39   2: -->  pulse-1-1.noarch@main
#>proof 6e911a39   3 pkg eb2997f903be8d22dcb3a9686c6a4510
#>proof 6e911a39   3:     -pulse-1-1.noarch@main
#>proof 6e911a39   3: --> -wayland-1-1.noarch@main
#>proof 6e911a39   4 pkg 36a836b8964772a89afd52040472289e
#>proof 6e911a39   4:     -pulse-1-1.noarch@main
#>proof 6e911a39   4: --> -x11-1-1.noarch@main
#>proof 6e911a39   5 pkg 4ba70e96d7dd05d0312654589563f369
#>proof 6e911a39   5:      wayland-1-1.noarch@main
#>proof 6e911a39   5:      x11-1-1.noarch@main
#>proof 6e911a39   5:     -player-1-1.noarch@main
#>proof d9baba4e4ad7c656e88b5e3fd23c377f   0 premise
#>proof d9baba4e4ad7c656e88b5e3fd23c377f   0: -->  alsa-1-1.noarch@main
#>proof d9baba4e4ad7c656e88b5e3fd23c377f   1 job fec463c7c5d46f08bef108fbff407aa0
#>proof d9baba4e4ad7c656e88b5e3fd23c377f   1: -->  player-1-1.noarch@main
#>proof d9baba4e4ad7c656e88b5e3fd23c377f   2 pkg 55726d441eff583ed6a694df7322414e
#>proof d9baba4e4ad7c656e88b5e3fd23c377f   2:     -alsa-1-1.noarch@main
#>proof d9baba4e4ad7c656e88b5e3fd23c377f   2: --> -wayland-1-1.noarch@main
#>proof d9baba4e4ad7c656e88b5e3fd23c377f   3 pkg 62bd376c52c3f37f6ea02150a250d7f1
#>proof d9baba4e4ad7c656e88b5e3fd23c377f   3:     -alsa-1-1.noarch@main
#>proof d9baba4e4ad7c656e88b5e3fd23c377f   3: --> -x11-1-1.noarch@main
#>proof d9baba4e4ad7c656e88b5e3fd23c377f   4 pkg 4ba70e96d7dd05d0312654589563f369
#>proof d9baba4e4ad7c656e88b5e3fd23c377f   4:      wayland-1-1.noarch@main
#>proof d9baba4e4ad7c656e88b5e3fd23c377f   4:      x11-1-1.noarch@main
#>proof d9baba4e4ad7c656e88b5e3fd23c377f   4:     -player-1-1.noarch@main
