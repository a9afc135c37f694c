# frozen_string_literal: true

# It lies at the root because the source gem carries the Rust crates, which are built when it is installed. Where the
# extension lies in `lib` already, as `make dist` arranges, the gem is a precompiled one.
Gem::Specification.new do |spec|
  spec.name = "solv-rs"
  spec.version = File.read(File.join(__dir__, "Cargo.toml"))[/^version = "(.+)"/, 1]
  spec.summary = "Loads package metadata, queries it and plans installs, with the interface of libsolv's bindings"
  spec.authors = ["The solv developers"]
  spec.license = "BSD-3-Clause"
  spec.require_paths = ["bindings-ruby/lib"]

  find = ->(*patterns) { Dir.glob(patterns, base: __dir__).select { File.file?(File.join(__dir__, _1)) } }
  spec.files = find["LICENSE", "README.md", "docs/{errors,reference}.md", "sig/*", "bindings-ruby/lib/**/*"]
  rubies = find["bindings-ruby/lib/solv/*/*"].map { Gem::Version.new(File.basename(File.dirname(_1))) }
  if rubies.empty?
    spec.required_ruby_version = ">= 3.1"
    spec.requirements = ["Rust 1.95 or later", "a C compiler", "libclang"]
    spec.extensions = ["bindings-ruby/ext/extconf.rb"]
    spec.files += find["Cargo.lock", ".cargo/*", "{.,*,*/*}/{Cargo.toml,build.rs,src/**/*}", "bindings-ruby/sig/*"]
                  .map { _1.delete_prefix("./") }.grep_v(%r{\A(target|fuzz)/})
  else
    spec.platform = Gem::Platform.local
    spec.required_ruby_version = [">= #{rubies.min}", "< #{Gem::Version.new("#{rubies.max}.0").bump}.dev"]
  end
end
