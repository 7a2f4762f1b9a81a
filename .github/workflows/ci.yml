name: CI

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

env:
  RUSTUP_TOOLCHAIN: '1.95'

defaults:
  run:
    shell: bash

jobs:
  check:
    name: Tests, linters and installs
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 20
          package-manager-cache: false
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --component clippy,rustfmt
      - run: bash .ci/run
      - uses: actions/upload-artifact@v6
        with:
          name: wasm
          path: graphql-import-native.wasm
          if-no-files-found: error

  # Each binary is built on its own kind of machine, so the tests run on the very file that is published.
  build:
    name: ${{ matrix.platform }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: linux-x64-gnu, runner: ubuntu-24.04 }
          - { platform: linux-x64-musl, runner: ubuntu-24.04 }
          - { platform: linux-arm64-gnu, runner: ubuntu-24.04-arm }
          - { platform: linux-arm64-musl, runner: ubuntu-24.04-arm }
          - { platform: darwin-x64, runner: macos-15-intel }
          - { platform: darwin-arm64, runner: macos-15 }
          - { platform: win32-x64-msvc, runner: windows-2025 }
          - { platform: win32-arm64-msvc, runner: windows-11-arm }
    env:
      MACOSX_DEPLOYMENT_TARGET: '11.0'
      # So that users need no Visual C++ runtime.
      CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUSTFLAGS: -C target-feature=+crt-static
      CARGO_TARGET_AARCH64_PC_WINDOWS_MSVC_RUSTFLAGS: -C target-feature=+crt-static
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 22
          package-manager-cache: false
      - name: Install Rust
        if: ${{ !endsWith(matrix.platform, '-musl') }}
        run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - name: Build against an old glibc, and test
        if: endsWith(matrix.platform, '-gnu')
        run: |
          python3 -m venv "$RUNNER_TEMP/zig"
          export PATH="$RUNNER_TEMP/zig/bin:$PATH"
          pip install -r scripts/release/requirements.txt
          node scripts/release/build-portable.js
          npm run build -- --no-addon
          node scripts/test.js
      # Actions cannot run inside an Alpine container on arm64, so only this step does.
      - name: Build and test on Alpine
        if: endsWith(matrix.platform, '-musl')
        run: |
          docker run --rm --env CI --volume "$PWD:/work" --workdir /work "rust:$RUSTUP_TOOLCHAIN-alpine" sh -ec '
            apk add --no-cache git musl-dev nodejs npm
            npm run build
            node scripts/test.js
          '
      - name: Build and test
        if: runner.os != 'Linux'
        run: |
          npm run build
          node scripts/test.js
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.platform }}
          path: graphql-import-native.${{ matrix.platform }}.node
          if-no-files-found: error

  publish:
    name: Publish
    if: github.ref_type == 'tag'
    needs: [check, build]
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    environment: npm
    permissions:
      contents: read
      id-token: write # npm trusts this workflow in place of a token, and it signs the provenance statement.
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          package-manager-cache: false
      - uses: actions/download-artifact@v7
        with:
          path: target/binaries
          merge-multiple: true
      - run: npm run build -- --no-addon
      # Node 24 brings an npm that can publish without a token, which takes 11.5.1 or later.
      - run: node scripts/release/publish.js target/binaries --provenance --access public
