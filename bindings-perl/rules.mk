HOSTS += perl
# The shim is compiled for the Perl that this names.
export PERL ?= perl
PERL_LIB := $(CURDIR)/target/hosts/perl

.PHONY: perl perl-tools test-perl install-perl

perl-tools: toolchain
	@scripts/need perl $(PERL) -MExtUtils::MakeMaker -MTest::More -e 1

perl: perl-tools
	$(call build,solv-perl)
	install -D $(OUT)/libsolv_perl.so $(PERL_LIB)/auto/solv/solv.so
	install -m 644 bindings-perl/lib/solv.pm $(PERL_LIB)

test-perl: perl
	PERL5LIB=$(PERL_LIB) $(PERL) -MApp::Prove -e 'my $$it = App::Prove->new; $$it->process_args("bindings-perl/t"); exit !$$it->run'

install-perl: perl
	set -e; folder=$(DESTDIR)$$($(PERL) -MConfig -e 'print $$Config{sitearch} =~ s/^\Q$$Config{siteprefix}/$$ARGV[0]/r' $(PREFIX)); \
	mkdir -p $$folder; cp -r $(PERL_LIB)/. $$folder
