# Each target does its own set-up. Python's tools and the built module go into .venv.

PYTHON ?= python3
VENV := $(CURDIR)/.venv
BIN := $(VENV)/bin
# PROFILE=quick builds in a fraction of the time, and runs at about half the speed.
PROFILE ?= release
OUT := $(or $(CARGO_TARGET_DIR),$(CURDIR)/target)/$(patsubst dev,debug,$(PROFILE))

.DEFAULT_GOAL := demo
# Each of these adds a language to HOSTS, and the targets LANGUAGE, test-LANGUAGE and package-LANGUAGE.
include $(wildcard bindings-*/rules.mk)
include syspkg/rules.mk

.PHONY: demo test lint bench conformance bindings packages module apt-pkg cli toolchain clean

demo: module
	$(BIN)/python examples/python/demo.py

test: module apt-pkg syspkg $(HOSTS:%=test-%)
	@scripts/need gnupg gpg-agent --version
	@scripts/need valgrind valgrind --version
	@scripts/need pkg-config pkg-config --version
	cargo test --locked --profile $(patsubst release,dev,$(PROFILE))
	$(BIN)/pytest

lint: module ruby-tools
	cargo fmt --all --check
	PYO3_PYTHON=$(BIN)/python cargo clippy --locked --workspace --all-targets -- -D warnings
	RUSTDOCFLAGS=-Dwarnings cargo doc --locked --no-deps
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

# Prints the table of docs/performance.md. BENCH takes options and parts of titles: BENCH="--runs 3 conda".
bench: module cli
	$(BIN)/python benches/run.py --command $(OUT)/solv --store $(dir $(OUT))bench $(BENCH)

# Compares our answers with libsolv's, if the conformance suite lies beside this checkout.
conformance: module apt-pkg cli bindings
	scripts/conformance $(BIN)/python $(OUT)/solv

bindings: $(HOSTS)

# Installs each package into a scratch prefix with its language's own tool, and runs its example from there.
packages: $(HOSTS:%=package-%)

module: toolchain $(VENV)/ready
	VIRTUAL_ENV=$(VENV) $(BIN)/maturin develop --quiet --locked --profile $(PROFILE)

apt-pkg: toolchain $(VENV)/ready
	cd apt-pkg && VIRTUAL_ENV=$(VENV) $(BIN)/maturin develop --quiet --locked --profile $(PROFILE)

cli: toolchain
	cargo build --locked --profile $(PROFILE)

toolchain:
	@cargo --version >/dev/null || { echo "Please install Rust 1.95 or later, with rustup." >&2; exit 1; }
	@scripts/need build-essential cc --version

$(VENV)/ready: requirements-dev.txt
	@scripts/need python3-venv $(PYTHON) -c 'import ensurepip'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --disable-pip-version-check -r $<
	@touch $@

clean:
	rm -rf target $(VENV) bindings-python/python/solv/*.so apt-pkg/python/apt_pkg/*.so
