name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    # The tests compare with Debian's libspiro, and run Debian's builds of its hosts.
    container:
      image: golang:1.26-bookworm
      options: --init
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # the promise check builds the last release
      - uses: actions/setup-node@v4
        with:
          node-version: 20 # Debian 12's is too old
      - run: .ci/run
        env:
          # The checkout belongs to the runner's user, and the container runs as root.
          GIT_CONFIG_COUNT: 1
          GIT_CONFIG_KEY_0: safe.directory
          GIT_CONFIG_VALUE_0: "*"
