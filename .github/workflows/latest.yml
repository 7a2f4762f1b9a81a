# The pinned hosts say that we have not broken. This says whether a new release of a host has broken us.
name: Latest hosts

on:
  schedule:
    - cron: '17 4 * * 1'
  workflow_dispatch:

permissions:
  contents: read

env:
  RUSTUP_TOOLCHAIN: '1.95'

jobs:
  matrix:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          package-manager-cache: false
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: npm run build
      - run: npm run test:matrix -- --latest
      - name: The hosts that npm test runs
        if: ${{ !cancelled() }}
        run: |
          npm install --no-save --ignore-scripts --legacy-peer-deps {@parcel/{config-default,core,transformer-graphql},@rspack/core,broccoli,esbuild,jest,rollup,vite,webpack}@latest
          node scripts/test.js hosts
