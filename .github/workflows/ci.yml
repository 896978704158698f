name: CI
on:
  pull_request:
  push:
    branches: [main]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    # The list of axioms is that of Debian 12's Coq.
    container: rust:bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
      - run: bash .ci/run

  # The README's two commands, with the oldest Rust that Cargo.toml promises.
  readme:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
      - name: Install Rust
        run: |
          version=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
          rustup toolchain install "$version" --profile minimal
          rustup override set "$version"
      - run: cargo run --locked -- verify
      - run: cargo test --locked
        # The tests of the command send signals and use a POSIX shell.
        if: runner.os != 'Windows'
      - run: cargo test --locked --lib
        if: runner.os == 'Windows'
