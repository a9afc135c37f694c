HOSTS += ruby
# rb-sys builds for the Ruby that this names.
export RUBY ?= ruby
RUBY_HOST := $(CURDIR)/target/hosts/ruby

.PHONY: ruby ruby-tools test-ruby package-ruby

ruby-tools: toolchain
	@scripts/need ruby $(RUBY) --version
	@scripts/need ruby-dev $(RUBY) -e 'exit File.exist?("#{RbConfig::CONFIG["rubyhdrdir"]}/ruby.h")'
	@scripts/need libclang-dev sh -c 'test -n "$$LIBCLANG_PATH" || ls /usr/lib*/libclang.so* /usr/lib/llvm-*/lib/libclang.so | grep .'

ruby: ruby-tools
	$(call build,solv-ruby)
	install -D $(OUT)/libsolv_ruby.so $(RUBY_HOST)/solv/solv.so
	install -d $(RUBY_HOST)/sig
	install -m 644 bindings-ruby/lib/solv.rb $(RUBY_HOST)
	install -m 644 bindings-ruby/sig/solv.rbs $(RUBY_HOST)/sig

test-ruby: ruby
	@# A process for each file: one compacts the heap, which crashes the parser of rbs 2.1 that another loads.
	set -e; for file in bindings-ruby/tests/*_test.rb; do RUBYLIB=$(RUBY_HOST) $(RUBY) -w $$file; done

package-ruby: ruby-tools
	set -e; scratch=$$(mktemp -d); trap 'rm -rf "$$scratch"' EXIT; \
	unset RUBYLIB; export GEM_HOME=$$scratch/gems XDG_CACHE_HOME=$$scratch; \
	$(RUBY) -S gem build --silent solv.gemspec --output $$scratch/solv.gem; \
	cp -r examples $$scratch; cd $$scratch; \
	SOLV_PROFILE=$(PROFILE) CARGO_TARGET_DIR=$(abspath $(OUT)/..) $(RUBY) -S gem install --local --no-document solv.gem; \
	test -s gems/gems/solv-rs-*/sig/solv.rbs; \
	$(RUBY) examples/ruby/plan.rb install notepad
