# Each target does its own set-up. Python's tools and the built module go into .venv.

PYTHON ?= python3
VENV := $(CURDIR)/.venv
BIN := $(VENV)/bin
GOALS := $(or $(MAKECMDGOALS),demo)
# Checks take the dev profile, which builds quickly and has debug assertions. All else gets the fastest code.
PROFILE ?= $(if $(filter demo test test-% lint generated native compare conformance,$(GOALS)),dev,release)
OUT := $(or $(CARGO_TARGET_DIR),$(CURDIR)/target)/$(patsubst dev,debug,$(PROFILE))
CARGO_FLAGS := --locked --profile $(PROFILE)
export PYO3_PYTHON := $(BIN)/python
export PYO3_BUILD_EXTENSION_MODULE := 1

# Cargo compiles a dependency anew for each set of features, and the set depends on the packages that it is given. So
# the goals that need every package build them in one call, and $(call build,PACKAGE...) then has nothing left to do.
ifeq ($(filter test lint native compare conformance,$(GOALS)),)
build = cargo build $(CARGO_FLAGS) $(1:%=--package %)
else
TOGETHER := workspace
endif

.DEFAULT_GOAL := demo
# Each of these adds a language to HOSTS, and the targets LANGUAGE, LANGUAGE-tools, test-LANGUAGE and package-LANGUAGE.
include $(wildcard bindings-*/rules.mk)
include syspkg/rules.mk

.PHONY: demo test lint generated native compare bench bench-systems conformance bindings packages workspace module apt-pkg cli toolchain clean

demo: module
	$(BIN)/python examples/python/demo.py

test: module apt-pkg syspkg $(HOSTS:%=test-%)
	@scripts/need gnupg gpg-agent --version
	@scripts/need valgrind valgrind --version
	@scripts/need pkg-config pkg-config --version
	cargo test $(CARGO_FLAGS) --workspace
	SOLV=$(OUT)/solv $(BIN)/pytest --ignore tests/test_native.py

# Installs the other package managers, and compares plans and locks with theirs. NATIVE takes options: NATIVE="--systems 40 -s".
native: module cli
	@scripts/need dnf dnf --version
	@scripts/need zypper zypper --version
	@scripts/need pacman-package-manager pacman --version
	@scripts/need rpm rpmbuild --version
	@scripts/need createrepo-c createrepo_c --version
	SOLV=$(OUT)/solv $(BIN)/pytest tests/test_native.py tests/test_lock.py $(NATIVE)

lint: module $(HOSTS:%=%-tools)
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets -- -D warnings
	RUSTDOCFLAGS=-Dwarnings cargo doc --locked --no-deps --workspace
	cargo clippy --manifest-path fuzz/Cargo.toml --target-dir $(dir $(OUT)) -- -D warnings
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
conformance: module apt-pkg cli bindings
	scripts/conformance $(BIN)/python $(OUT)/solv

bindings: $(HOSTS)

# Installs each package into a scratch prefix with its language's own tool, and runs its example from there.
packages: $(HOSTS:%=package-%)

module apt-pkg cli syspkg $(HOSTS): $(TOGETHER)

workspace: toolchain $(VENV)/ready $(HOSTS:%=%-tools)
	cargo build $(CARGO_FLAGS) --workspace

module: toolchain $(VENV)/ready
	$(call build,solv-python)
	install $(OUT)/libsolv_python.so bindings-python/python/solv/_solv.abi3.so

apt-pkg: toolchain $(VENV)/ready
	$(call build,solv-apt-pkg)
	install $(OUT)/libsolv_apt_pkg.so apt-pkg/python/apt_pkg/_apt_pkg.abi3.so

cli: toolchain
	$(call build,solv-cli)

toolchain:
	@cargo --version >/dev/null || { echo "Please install Rust 1.95 or later, with rustup." >&2; exit 1; }
	@scripts/need build-essential cc --version

$(VENV)/ready: requirements-dev.txt
	@scripts/need python3-venv $(PYTHON) -c 'import ensurepip'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --disable-pip-version-check -r $<
	printf '%s\n' "$(CURDIR)/bindings-python/python" "$(CURDIR)/apt-pkg/python" \
	  > "$$($(BIN)/python -c 'import sysconfig; print(sysconfig.get_path("purelib"))')/solv.pth"
	@touch $@

clean:
	rm -rf target $(VENV) bindings-python/python/solv/*.so apt-pkg/python/apt_pkg/*.so
