HOSTS += ruby
# rb-sys builds for the Ruby that this names.
export RUBY ?= ruby
RUBY_HOST := $(CURDIR)/target/hosts/ruby
RUBY_ABI = $(shell $(RUBY) -e 'print RUBY_VERSION[/\d+\.\d+/]')

.PHONY: ruby ruby-tools test-ruby install-ruby

ruby-tools: toolchain
	@scripts/need ruby $(RUBY) --version
	@scripts/need ruby-dev $(RUBY) -e 'exit File.exist?("#{RbConfig::CONFIG["rubyhdrdir"]}/ruby.h")'
	@scripts/need libclang-dev sh -c 'test -n "$$LIBCLANG_PATH" || ls /usr/lib*/libclang.so* /usr/lib/llvm-*/lib/libclang.so | grep .'

ruby: ruby-tools
	$(call build,solv-ruby)
	install -D $(OUT)/libsolv_ruby.so $(RUBY_HOST)/solv/$(RUBY_ABI)/solv.so
	install -d $(RUBY_HOST)/sig
	install -m 644 bindings-ruby/lib/solv.rb $(RUBY_HOST)
	install -m 644 bindings-ruby/sig/solv.rbs $(RUBY_HOST)/sig

test-ruby: ruby
	@# A process for each file: one compacts the heap, which crashes the parser of rbs 2.1 that another loads.
	set -e; for file in bindings-ruby/tests/*_test.rb; do RUBYLIB=$(RUBY_HOST) $(RUBY) -w $$file; done

install-ruby: ruby
	set -e; folder=$(DESTDIR)$$($(RUBY) -e 'print RbConfig::CONFIG["sitearchdir"].sub(%r{.*?(?=/lib)}, ARGV[0])' $(PREFIX)); \
	mkdir -p $$folder; cp -r $(RUBY_HOST)/solv $(RUBY_HOST)/solv.rb $$folder
