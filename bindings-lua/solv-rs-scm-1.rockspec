-- At the root of the repository: luarocks --lua-version 5.4 make bindings-lua/solv-rs-scm-1.rockspec
rockspec_format = "3.0"
package = "solv-rs"
version = "scm-1"
source = { url = "file://." }
description = {
  summary = "Loads package metadata, queries it and plans installs, with the interface of libsolv's bindings",
  detailed = "Building it takes Rust 1.95 or later and a C compiler.",
  license = "BSD-3-Clause",
}
dependencies = { "lua >= 5.1, ~= 5.2, < 5.6" }
build = {
  type = "command",
  build_command = "$(LUA) bindings-lua/build.lua",
  install = {
    lib = { solv = "target/lua/solv.so" },
    conf = { ["types/solv.lua"] = "bindings-lua/types/solv.lua" },
  },
}
