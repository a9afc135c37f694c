# frozen_string_literal: true

# Writes the Makefile that RubyGems runs. cargo does the work, in the workspace that the gem carries.

require "rbconfig"
require "shellwords"

abort "solv is written in Rust. Please install Rust 1.95 or later, with rustup." unless system("cargo", "--version")

root = File.expand_path("../..", __dir__)
profile = ENV.fetch("SOLV_PROFILE", "release")
# Only a build folder of our own is removed afterwards.
own_target = File.join(Dir.pwd, "cargo-build")
target = File.expand_path(ENV.fetch("CARGO_TARGET_DIR", own_target), root)
library = File.join(target, profile == "dev" ? "debug" : profile, "libsolv_ruby.#{RbConfig::CONFIG['SOEXT']}")
folder = "$(DESTDIR)$(sitearchdir)/solv/#{RUBY_VERSION[/\d+\.\d+/]}"
options = ["--locked", "--profile", profile, "--target-dir", target, "--package", "solv-ruby"]

File.write("Makefile", <<~MAKE)
  sitearchdir = #{RbConfig::CONFIG['sitearchdir']}

  all:
  \tcd #{root.shellescape} && RUBY=#{RbConfig.ruby.shellescape} cargo build #{options.shelljoin}

  install: all
  \tmkdir -p "#{folder}"
  \tcp #{library.shellescape} "#{folder}/solv.#{RbConfig::CONFIG['DLEXT']}"
  \trm -rf #{own_target.shellescape}

  clean:
MAKE
