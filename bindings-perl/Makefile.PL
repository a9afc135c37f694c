# Builds the module with cargo. PROFILE and CARGO_TARGET_DIR in the environment are honoured.

use v5.26;
use warnings;

use ExtUtils::MakeMaker;

system('cargo --version') == 0 or die "Please install Rust 1.95 or later, with rustup.\n";

WriteMakefile(
    NAME             => 'solv',
    DISTNAME         => 'solv-rs',
    VERSION_FROM     => 'lib/solv.pm',
    ABSTRACT         => 'Load package metadata, query it and plan installs',
    AUTHOR           => 'The solv developers',
    LICENSE          => 'bsd',
    MIN_PERL_VERSION => '5.026',
    C                => [],
    XS               => {},
    TEST_REQUIRES    => { 'Test::More' => 0, 'Storable' => 0 },
    META_MERGE       => { no_index => { directory => ['examples'] } },
    realclean        => { FILES => 'target' },
);

sub MY::postamble {
    return <<'MAKE';
PROFILE ?= release
CARGO_TARGET_DIR ?= target
LIBRARY = $(CARGO_TARGET_DIR)/$(PROFILE:dev=debug)/libsolv_perl.$(SO)

pure_all :: $(INST_ARCHAUTODIR)$(DFSEP).exists
	PERL=$(FULLPERL) cargo build --locked --profile $(PROFILE) --package solv-perl --target-dir $(CARGO_TARGET_DIR)
	$(RM_F) $(INST_ARCHAUTODIR)/solv.$(DLEXT)
	$(CP) $(LIBRARY) $(INST_ARCHAUTODIR)/solv.$(DLEXT)

MAKE
}
