name: gra on the example

on:
  pull_request:

permissions:
  contents: read
  security-events: write

jobs:
  gra:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      # The example has faults on purpose. Only one that the pull request adds fails this job.
      - uses: ./
        with:
          working-directory: fixtures/example
