-- Builds target/lua/solv.so for the Lua that runs this, from the root of the sources. With --feature, it only names cargo's
-- feature for that Lua. PROFILE and CARGO_TARGET_DIR in the environment are honoured.
local feature = jit and "luajit" or "lua" .. _VERSION:gsub("%D", "")
if arg[1] == "--feature" then return print(feature) end

local script = [[
set -e
cargo --version || { echo "Please install Rust 1.95 or later, with rustup." >&2; exit 1; }
cargo build --locked --profile "${PROFILE:=release}" --package solv-lua --no-default-features --features bundled,%s
case $PROFILE in dev) built=debug ;; *) built=$PROFILE ;; esac
case $(uname) in Darwin) suffix=dylib ;; *) suffix=so ;; esac
mkdir -p target/lua
cp "${CARGO_TARGET_DIR:-target}/$built/libsolv_lua.$suffix" target/lua/solv.so
]]
local status = os.execute(script:format(feature))
os.exit((status == true or status == 0) and 0 or 1)
