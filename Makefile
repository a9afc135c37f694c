# Each target does its own set-up. Python's tools and the built module go into .venv.

PYTHON ?= python3
VENV := $(CURDIR)/.venv
BIN := $(VENV)/bin
GOALS := $(or $(MAKECMDGOALS),demo)
# Checks take the dev profile, which builds quickly and has debug assertions. All else gets the fastest code.
PROFILE ?= $(if $(filter demo test test-% lint generated native compare conformance versions cross,$(GOALS)),dev,release)
OUT := $(or $(CARGO_TARGET_DIR),$(CURDIR)/target)/$(patsubst dev,debug,$(PROFILE))
CARGO_FLAGS := --locked --profile $(PROFILE)
PREFIX ?= /usr/local
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
# With `system-libraries` here, SQLite, liblzma and zstd are the system's.
LIBRARIES ?= bundled
export PYO3_PYTHON ?= $(BIN)/python
export PYO3_BUILD_EXTENSION_MODULE := 1

# Cargo compiles a dependency anew for each set of features, and the set depends on the packages that it is given. So
# the goals that need every package build them in one call, and $(call build,PACKAGES,FEATURES) then has nothing left to do.
ifeq ($(filter test lint native compare conformance,$(GOALS)),)
build = cargo build $(CARGO_FLAGS) $(1:%=--package %) --no-default-features --features "$(LIBRARIES) $(2)"
else
TOGETHER := workspace
endif

.DEFAULT_GOAL := demo
# Each of these adds a language to HOSTS, and the targets LANGUAGE, LANGUAGE-tools, test-LANGUAGE and install-LANGUAGE.
include $(wildcard bindings-*/rules.mk)
include syspkg/rules.mk packaging/rules.mk

.PHONY: demo test lint generated native compare bench bench-systems conformance bindings install install-python workspace module apt-pkg cli toolchain clean

demo: module
	$(BIN)/python examples/python/demo.py

test: $(VENV)/ready module apt-pkg syspkg $(HOSTS:%=test-%)
	@scripts/need gnupg gpg-agent --version
	@scripts/need valgrind valgrind --version
	@scripts/need pkg-config pkg-config --version
	cargo test $(CARGO_FLAGS) --workspace
	SOLV=$(OUT)/solv $(BIN)/pytest --ignore tests/test_native.py

# Installs the other package managers, and compares plans and locks with theirs. NATIVE takes options: NATIVE="--systems 40 -s".
native: $(VENV)/ready module cli
	@scripts/need dnf dnf --version
	@scripts/need zypper zypper --version
	@scripts/need pacman-package-manager pacman --version
	@scripts/need rpm rpmbuild --version
	@scripts/need createrepo-c createrepo_c --version
	SOLV=$(OUT)/solv $(BIN)/pytest tests/test_native.py tests/test_lock.py $(NATIVE)

lint: $(VENV)/ready module $(HOSTS:%=%-tools)
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets --features solv-fuzz/targets -- -D warnings
	RUSTDOCFLAGS=-Dwarnings cargo doc --locked --no-deps $(patsubst %,--package solv-%,core formats download system lock api syspkg)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

# Brings the type stubs, the C++ header and the reference page up to date.
generated: toolchain $(VENV)/ready $(HOSTS:%=%-tools)
	SOLV_REGENERATE=1 cargo test $(CARGO_FLAGS) --workspace --test generate

# Installs libsolv's published builds, and compares our answers with theirs. COMPARE takes options: COMPARE="--seed 7".
compare: module cli
	$(BIN)/python benches/compare.py --command $(OUT)/solv --store $(dir $(OUT))bench $(COMPARE)

# Prints the table of docs/performance.md. BENCH takes options and parts of titles: BENCH="--runs 3 conda".
bench: module cli
	$(BIN)/python benches/run.py --command $(OUT)/solv --store $(dir $(OUT))bench $(BENCH)

# The same for checks and locks. BENCH="--sources PATH" adds Debian's build dependencies, beside dose-builddebcheck.
bench-systems: cli $(VENV)/ready
	$(BIN)/python benches/systems.py --command $(OUT)/solv --store $(dir $(OUT))bench $(BENCH)

# Compares our answers with libsolv's, if the conformance suite lies beside this checkout.
conformance: $(VENV)/ready module apt-pkg cli syspkg bindings
	scripts/conformance $(BIN)/python $(OUT)/solv

bindings: $(HOSTS)

# The command, with its completions and manual pages. This and each install-LANGUAGE honour DESTDIR and PREFIX.
install: cli
	install -D -t $(DESTDIR)$(PREFIX)/bin $(OUT)/solv
	packaging/command-extras $(OUT)/solv $(DESTDIR)$(PREFIX)

install-python: $(VENV)/bare
	$(BIN)/pip install --ignore-installed --prefix $(PREFIX) --root $(or $(DESTDIR),/) \
	  -C 'build-args=--profile $(PROFILE) --no-default-features --features $(LIBRARIES)' . ./apt-pkg

module apt-pkg cli syspkg $(HOSTS): $(TOGETHER)

workspace: toolchain $(VENV)/bare $(HOSTS:%=%-tools)
	cargo build $(CARGO_FLAGS) --workspace

module: toolchain $(VENV)/bare
	$(call build,solv-python)
	install $(OUT)/libsolv_python.so bindings-python/python/solv/_solv.abi3.so

apt-pkg: toolchain $(VENV)/bare
	$(call build,solv-apt-pkg)
	install $(OUT)/libsolv_apt_pkg.so apt-pkg/python/apt_pkg/_apt_pkg.abi3.so

cli: toolchain
	$(call build,solv-cli)

toolchain:
	@cargo --version >/dev/null || { echo "Please install Rust 1.95 or later, with rustup." >&2; exit 1; }
	@scripts/need build-essential cc --version

$(VENV)/bare:
	@scripts/need python3-venv $(PYTHON) -c 'import ensurepip'
	$(PYTHON) -m venv $(VENV)
	printf '%s\n' "$(CURDIR)/bindings-python/python" "$(CURDIR)/apt-pkg/python" \
	  > "$$($(BIN)/python -c 'import sysconfig; print(sysconfig.get_path("purelib"))')/solv.pth"
	@touch $@

$(VENV)/ready: requirements-dev.txt $(VENV)/bare
	$(BIN)/pip install --quiet --disable-pip-version-check --no-compile -r $<
	@touch $@

clean:
	rm -rf target dist $(VENV) bindings-python/python/solv/*.so apt-pkg/python/apt_pkg/*.so
