# A tag such as v0.1.0 builds the program for each platform and drafts a release with them.
name: release
on:
  push:
    tags: ["v*"]

jobs:
  linux:
    runs-on: ubuntu-latest
    # The program needs the C library that it was built with, or a later one.
    container: rust:1-bookworm
    steps:
      - uses: actions/checkout@v5
      - run: packaging/install-packages python3
      - run: packaging/build
      - run: target/release/scorbot grade move-cube acl-programs/exercises/move-cube/solution.acl
      - uses: actions/upload-artifact@v6
        with: { name: linux, path: dist/* }

  cross:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - run: rustup update --no-self-update stable
      - run: rustup target add wasm32-unknown-unknown x86_64-pc-windows-gnu
      - run: packaging/windows/build
      - run: packaging/web/build
      - run: |
          mkdir dist && cp target/windows/*.zip dist
          cd target/web && zip -qr "../../dist/scorbot-sim-${GITHUB_REF_NAME#v}-web.zip" .
      - uses: actions/upload-artifact@v6
        with: { name: cross, path: dist/* }

  macos:
    runs-on: macos-latest
    steps:
      - uses: actions/checkout@v5
      - run: rustup update --no-self-update stable && brew install librsvg
      - run: packaging/macos/build
      - run: target/release/scorbot grade move-cube acl-programs/exercises/move-cube/solution.acl
      - uses: actions/upload-artifact@v6
        with: { name: macos, path: dist/* }

  release:
    needs: [linux, cross, macos]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with: { path: dist, merge-multiple: true }
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --generate-notes --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
