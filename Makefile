# Each target does its own set-up. Python's tools and the built module go into .venv.

PYTHON ?= python3
VENV := $(CURDIR)/.venv
BIN := $(VENV)/bin
# PROFILE=quick builds in a fraction of the time, and runs at about half the speed.
PROFILE ?= release

.PHONY: demo test lint conformance module cli toolchain clean

demo: module
	$(BIN)/python examples/python/demo.py

test: module
	cargo test --locked
	$(BIN)/pytest

lint: module
	cargo fmt --all --check
	PYO3_PYTHON=$(BIN)/python cargo clippy --locked --workspace --all-targets -- -D warnings
	RUSTDOCFLAGS=-Dwarnings cargo doc --locked --no-deps
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

# Compares our answers with libsolv's, if the conformance suite lies beside this checkout.
conformance: module cli
	scripts/conformance $(BIN)/python target/$(PROFILE)/solv

module: toolchain $(VENV)/ready
	VIRTUAL_ENV=$(VENV) $(BIN)/maturin develop --quiet --locked --profile $(PROFILE)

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
	rm -rf target $(VENV) bindings-python/python/solv/*.so
