# Set the repository variable THETA5_URL to the address that you clone theta5 from.
on: pull_request
permissions:
  contents: read
jobs:
  paper:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - run: cargo install --locked --git ${{ vars.THETA5_URL }} theta5
      - run: theta5 check . --snapshot paper.snap
