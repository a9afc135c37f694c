HOSTS += tcl
TCL_LIB := $(CURDIR)/target/hosts/tcl

.PHONY: tcl tcl-tools test-tcl package-tcl

tcl-tools: toolchain
	@scripts/need pkg-config pkg-config --version
	@scripts/need tcl-dev pkg-config tcl
	@scripts/need tcl sh -c 'command -v tclsh'
	@scripts/need libclang-dev sh -c 'ls /usr/lib/llvm-*/lib/libclang.so || ls /usr/lib*/libclang.so'

tcl: tcl-tools
	$(call build,solv-tcl)
	install -D $(OUT)/libsolv_tcl.so $(TCL_LIB)/solv/solv.so
	install -m 644 bindings-tcl/pkgIndex.tcl $(TCL_LIB)/solv

test-tcl: tcl
	TCLLIBPATH=$(TCL_LIB) tclsh bindings-tcl/tests/all.tcl

package-tcl: tcl
	set -e; scratch=$$(mktemp -d); trap 'rm -rf "$$scratch"' EXIT; \
	PROFILE=$(PROFILE) tclsh bindings-tcl/install.tcl "$$scratch/lib"; \
	cp -r examples "$$scratch"; cd "$$scratch"; \
	TCLLIBPATH="$$scratch/lib" tclsh examples/tcl/plan.tcl -cache cache install notepad
