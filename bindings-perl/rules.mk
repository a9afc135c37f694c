HOSTS += perl
PERL_LIB := $(CURDIR)/target/hosts/perl

.PHONY: perl perl-tools test-perl package-perl

perl-tools: toolchain
	@scripts/need perl perl -MExtUtils::MakeMaker -MTest::More -e 1

perl: perl-tools
	$(call build,solv-perl)
	install -D $(OUT)/libsolv_perl.so $(PERL_LIB)/auto/solv/solv.so
	install -m 644 bindings-perl/lib/solv.pm $(PERL_LIB)

test-perl: perl
	PERL5LIB=$(PERL_LIB) prove bindings-perl/t

package-perl: perl
	set -e; scratch=$$(mktemp -d); trap 'rm -rf "$$scratch"' EXIT; unset MAKEFLAGS; \
	(cd bindings-perl; perl Makefile.PL INSTALL_BASE="$$scratch"; \
	  make install PROFILE=$(PROFILE) CARGO_TARGET_DIR=$(dir $(OUT)); make realclean); \
	cp -r examples "$$scratch"; cd "$$scratch"; \
	PERL5LIB=lib/perl5 perl examples/perl/plan.pl --cache cache install notepad
