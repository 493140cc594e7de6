# Publishes the browser version. In the repository's settings, the source of Pages must be "GitHub Actions".
name: pages
on:
  push:
    branches: [main]
  workflow_dispatch:

concurrency: pages

jobs:
  publish:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v5
      - run: rustup update --no-self-update stable
      - run: rustup target add wasm32-unknown-unknown
      - run: packaging/web/build
      - uses: actions/upload-pages-artifact@v5
        with: { path: target/web }
      - id: deploy
        uses: actions/deploy-pages@v5
