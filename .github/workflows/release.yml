# A tag such as v0.1.0 builds the program for each platform and drafts a release with them.
name: release
on:
  push:
    tags: ["v*"]

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - run: rustup update --no-self-update stable
      - if: runner.os == 'Linux'
        run: packaging/build
      - if: runner.os != 'Linux'
        run: |
          cargo build --release --locked
          name="scorbot-sim-${GITHUB_REF_NAME#v}-$RUNNER_OS-$RUNNER_ARCH"
          mkdir dist "$name"
          cp -r README.md LICENSE docs examples "$name"
          if [ "$RUNNER_OS" = Windows ]; then
            cp target/release/scorbot.exe "$name" && 7z a "dist/$name.zip" "$name"
          else
            cp target/release/scorbot "$name" && tar -czf "dist/$name.tar.gz" "$name"
          fi
      - run: target/release/scorbot grade move-cube acl-programs/exercises/move-cube/solution.acl
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: dist/*

  release:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --generate-notes --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
