HOSTS += tcl
TCL_LIB := $(CURDIR)/target/hosts/tcl

.PHONY: tcl test-tcl package-tcl tools-tcl

lint: tools-tcl

tools-tcl:
	@scripts/need pkg-config pkg-config --version
	@scripts/need tcl-dev pkg-config tcl
	@scripts/need tcl sh -c 'command -v tclsh'
	@scripts/need libclang-dev sh -c 'ls /usr/lib/llvm-*/lib/libclang.so || ls /usr/lib*/libclang.so'

tcl: toolchain tools-tcl
	PROFILE=$(PROFILE) tclsh bindings-tcl/install.tcl $(TCL_LIB)

test-tcl: tcl
	TCLLIBPATH=$(TCL_LIB) tclsh bindings-tcl/tests/all.tcl

package-tcl: tcl
	set -e; scratch=$$(mktemp -d); trap 'rm -rf "$$scratch"' EXIT; \
	PROFILE=$(PROFILE) tclsh bindings-tcl/install.tcl "$$scratch/lib"; \
	cp -r examples "$$scratch"; cd "$$scratch"; \
	TCLLIBPATH="$$scratch/lib" tclsh examples/tcl/plan.tcl -cache cache install notepad
