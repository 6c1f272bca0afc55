# Tests and packs every change on Linux, Windows and macOS. A tag such as v0.2.0 also drafts a release.
name: Test and release

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    # Debian has Chromium as a plain package, and its older C library lets the program run on more systems.
    container: ${{ startsWith(matrix.system, 'ubuntu') && 'rust:1.95-bookworm' || '' }}
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
      - name: Install Rust
        run: |
          rustup toolchain install 1.95 --profile minimal --component clippy,rustfmt
          rustup default 1.95
      - uses: actions/setup-python@v5
        if: runner.os != 'Linux'
        with:
          python-version: "3.11"
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: Swatinem/rust-cache@v2

      - name: Run every check
        if: runner.os == 'Linux'
        run: scripts/test
      - name: Run the tests that need no other program
        if: runner.os != 'Linux'
        run: |
          cargo checked-test --locked --lib
          cargo checked-test --locked --doc

      - name: Pack
        run: python3 scripts/release.py
      - name: Plan a load with the packed program
        run: |
          mkdir trial
          cd trial
          python3 -c 'import shutil, sys; shutil.unpack_archive(sys.argv[1])' ../dist/loadbay-*
          cd loadbay-*
          ./loadbay pack docs/guide/order.csv --space 40hc -o plan.json -o sheet.pdf -o plan.html
          ./loadbay check plan.json
      - uses: actions/upload-artifact@v4
        with:
          name: loadbay-${{ runner.os }}
          path: dist/*

  release:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - name: See that the tag names the version that was built
        run: test -f "loadbay_${GITHUB_REF_NAME#v}_amd64.deb"
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: gh release create "$GITHUB_REF_NAME" --draft --generate-notes -- *
