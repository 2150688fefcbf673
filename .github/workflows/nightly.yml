name: Nightly gra scan of the example

on:
  schedule:
    - cron: "17 3 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  scan:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2]
    steps:
      - uses: actions/checkout@v7
      - uses: ./
        id: gra
        with:
          working-directory: fixtures/example
          effort: deep
          shard: ${{ matrix.shard }}/${{ strategy.job-total }}
          fail-on: never
      - uses: actions/upload-artifact@v7
        with:
          name: gra-${{ matrix.shard }}
          path: ${{ steps.gra.outputs.sarif-file }}

  merge:
    needs: scan
    runs-on: ubuntu-latest
    permissions:
      contents: read
      security-events: write
    steps:
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v7
        with:
          pattern: gra-*
          path: shards
      # The example has faults on purpose.
      - uses: ./
        with:
          merge: shards/**/gra.sarif
          fail-on: never
