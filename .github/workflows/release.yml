# Builds and tests every platform's packages. For a tag, they become a draft release.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  linux:
    strategy:
      matrix:
        runner: [ubuntu-22.04, ubuntu-22.04-arm]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - uses: ruby/setup-ruby@v1
        with:
          ruby-version: "3.3"
      - run: rustup default 1.95
      - run: make test
      - run: make audit
      - run: make packages DIST="--rubies 3.2,3.3,3.4,4.0 --url $GITHUB_SERVER_URL/$GITHUB_REPOSITORY/releases/download/$GITHUB_REF_NAME"
      - if: runner.arch == 'X64'
        run: make versions
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.runner }}
          path: dist

  others:
    strategy:
      matrix:
        runner: [macos-15, macos-15-intel, windows-2022]
        python: ["3.10", "3.14t"]
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    steps:
      - run: git config --global core.autocrlf false && git config --global core.symlinks true
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - run: rustup default 1.95
      - run: cargo test --locked
      - name: Build and try the wheel
        run: |
          pip wheel --no-deps --wheel-dir dist .
          pip install pytest dist/*.whl
          pytest bindings-python/tests/test_{objects,queries,ecosystems}.py
      - name: Build and try the command
        if: matrix.python == '3.10'
        run: |
          cargo install --locked --path cli --root solv
          packaging/try-command solv/bin/solv
          packaging/command-extras solv/bin/solv solv
          cp LICENSE README.md solv
          tar -czf "dist/solv-${GITHUB_REF_NAME#v}-$RUNNER_OS-$RUNNER_ARCH.tar.gz" solv
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.runner }}-${{ matrix.python }}
          path: dist

  draft:
    if: github.ref_type == 'tag'
    needs: [linux, others]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: find . -type f -print0 | xargs -0 gh release create "$GITHUB_REF_NAME" --draft --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
