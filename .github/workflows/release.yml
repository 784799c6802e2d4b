name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

env:
  RUSTUP_TOOLCHAIN: "1.95"

defaults:
  run:
    shell: bash

jobs:
  test:
    uses: ./.github/workflows/ci.yml

  program:
    strategy:
      matrix:
        include:
          - { os: ubuntu-24.04, target: x86_64-unknown-linux-musl, parts: archive wheel }
          - { os: ubuntu-24.04, target: aarch64-unknown-linux-musl, parts: archive wheel }
          - { os: ubuntu-24.04, target: x86_64-unknown-linux-gnu, parts: wheel }
          - { os: ubuntu-24.04, target: aarch64-unknown-linux-gnu, parts: wheel }
          - { os: ubuntu-24.04, target: x86_64-unknown-freebsd, parts: archive }
          - { os: macos-15, target: aarch64-apple-darwin, parts: archive wheel }
          - { os: macos-15, target: x86_64-apple-darwin, parts: archive wheel }
          - { os: windows-2025, target: x86_64-pc-windows-msvc, parts: archive wheel }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      PARTS: ${{ matrix.parts }}
      RUST_TARGET: ${{ matrix.target }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --target "$RUST_TARGET"
      - run: for part in $PARTS; do cargo xtask dist "$part" --target "$RUST_TARGET"; done
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: target/dist/*
          if-no-files-found: error

  editors:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: cargo xtask dist check-tag "$GITHUB_REF_NAME"
      - run: sudo apt-get update && sudo apt-get install --yes clang-19 lld-19 wasi-libc
      - run: cargo xtask dist editors
      - uses: actions/upload-artifact@v4
        with:
          name: editors
          path: target/dist/*
          if-no-files-found: error

  attach:
    needs: [test, program, editors]
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: sha256sum -- * > "$RUNNER_TEMP/SHA256SUMS"
      # A draft, which a maintainer reads and then publishes.
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes ./* "$RUNNER_TEMP/SHA256SUMS"
        env:
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}
