# Releases. What needs another interpreter or a tool from conda-forge also needs micromamba.

.PHONY: dist packages versions cross audit

DIST_ENV = PATH="$(BIN):$$PATH" PROFILE=$(PROFILE) STORE=$(abspath $(OUT)/..)

$(VENV)/packaging: packaging/requirements.txt $(VENV)/bare
	$(BIN)/pip install --quiet --disable-pip-version-check -r $<
	@touch $@

# Leaves in dist/ what a release uploads. DIST takes options and parts: DIST="--rubies 3.3,3.4 ruby".
dist: $(VENV)/packaging $(HOSTS:%=%-tools)
	$(DIST_ENV) python packaging/dist.py $(DIST)

# Installs each of those with its language's own tool, with the checkout hidden, and runs an example on it.
packages: dist package-cpp
	@scripts/need bubblewrap bwrap --version
	@scripts/need liblua5.4-dev sh -c 'find /usr/include /usr/local/include -name lua.h | xargs grep "NUM.*504"'
	@scripts/need luarocks luarocks --version
	$(DIST_ENV) packaging/try-packages $(DIST)

# Tests the modules on each version of their languages. VERSIONS takes some: VERSIONS="lua=5.5 ruby=4.0".
versions: $(VENV)/ready $(HOSTS:%=%-tools)
	@scripts/need luajit luajit -v
	@scripts/need lua5.3 lua5.3 -v
	$(DIST_ENV) packaging/try-versions $(VERSIONS)

# Builds the command for arm64 and Windows and runs it there, and checks the libraries for macOS. CROSS takes some of the three.
cross: $(VENV)/packaging
	@scripts/need qemu-user qemu-aarch64 --version
	@scripts/need libc6-arm64-cross test -d /usr/aarch64-linux-gnu/lib
	@scripts/need wine64 test -x /usr/lib/wine/wine64
	$(DIST_ENV) packaging/try-platforms $(CROSS)

# Checks the workflows, and the licences of all dependencies.
audit:
	$$($(DIST_ENV) packaging/from-conda actionlint)/bin/actionlint
	$$($(DIST_ENV) packaging/from-conda cargo-deny)/bin/cargo-deny check licenses
