HOSTS += tcl
TCL_LIB := $(CURDIR)/target/hosts/tcl
# Both cargo's feature and the start of the library's name.
TCL9 = $(shell pkg-config --atleast-version 9 tcl && echo tcl9)

.PHONY: tcl tcl-tools test-tcl install-tcl

tcl-tools: toolchain
	@scripts/need pkg-config pkg-config --version
	@scripts/need tcl-dev pkg-config tcl
	@scripts/need tcl sh -c 'command -v tclsh'
	@scripts/need libclang-dev sh -c 'ls /usr/lib/llvm-*/lib/libclang.so || ls /usr/lib*/libclang.so'

tcl: tcl-tools
	$(call build,solv-tcl,$(TCL9))
	install -D $(OUT)/libsolv_tcl.so $(TCL_LIB)/solv/$(TCL9)solv.so
	install -m 644 bindings-tcl/pkgIndex.tcl $(TCL_LIB)/solv

test-tcl: tcl
	TCLLIBPATH=$(TCL_LIB) tclsh bindings-tcl/tests/all.tcl

install-tcl: tcl
	mkdir -p $(DESTDIR)$(PREFIX)/lib/tcltk
	cp -r $(TCL_LIB)/solv $(DESTDIR)$(PREFIX)/lib/tcltk
