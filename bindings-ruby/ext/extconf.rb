# frozen_string_literal: true

# Writes the Makefile that RubyGems runs. cargo does the work, in the workspace that the gem carries.

require "rbconfig"
require "shellwords"

abort "solv is written in Rust. Please install Rust 1.95 or later, with rustup." unless system("cargo", "--version")

root = File.expand_path("../..", __dir__)
profile = ENV.fetch("SOLV_PROFILE", "release")
target = File.expand_path(ENV.fetch("CARGO_TARGET_DIR", "target"), root)
library = File.join(target, profile == "dev" ? "debug" : profile, "libsolv_ruby.so")
ruby = RbConfig.ruby.shellescape

File.write("Makefile", <<~MAKE)
  sitearchdir = #{RbConfig::CONFIG['sitearchdir']}

  all:
  \tcd #{root.shellescape} && RUBY=#{ruby} cargo build --locked --profile #{profile.shellescape} -p solv-ruby

  install: all
  \tmkdir -p "$(sitearchdir)/solv" ../../sig
  \tcp #{library.shellescape} "$(sitearchdir)/solv/solv.so"
  \t#{ruby} -I../lib -I"$(sitearchdir)" -rsolv -e 'print Solv.signatures' > ../../sig/solv.rbs
  \trm -rf ../../target

  clean:
MAKE
