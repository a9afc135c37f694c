# frozen_string_literal: true

# It lies at the root because the gem carries the whole Rust workspace, which is built when the gem is installed.
Gem::Specification.new do |spec|
  spec.name = "solv-rs"
  spec.version = File.read(File.join(__dir__, "Cargo.toml"))[/^version = "(.+)"/, 1]
  spec.summary = "Loads package metadata, queries it and plans installs, with the interface of libsolv's bindings"
  spec.authors = ["The solv developers"]
  spec.license = "BSD-3-Clause"
  spec.required_ruby_version = ">= 3.1"
  spec.requirements = ["Rust 1.95 or later", "a C compiler", "libclang"]

  crates = Dir.glob("*/Cargo.toml", base: __dir__).map { |manifest| File.dirname(manifest) }
  sources = Dir.glob("{#{crates.join(',')}}/**/*", base: __dir__).grep_v(%r{/(target|__pycache__)/|\.so\z})
  spec.files = ["Cargo.toml", "Cargo.lock", "LICENSE", "docs/ruby.md", "docs/reference.md", *sources]
  spec.require_paths = ["bindings-ruby/lib"]
  spec.extensions = ["bindings-ruby/ext/extconf.rb"]
end
