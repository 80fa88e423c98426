name: check
on: [push, workflow_dispatch]
permissions:
  contents: read
env:
  # The job fails under this mark; empty means full marks.
  FAIL_UNDER: ""
jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 5
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - run: make check LANG=fr CHECKFLAGS=--github
      - uses: actions/upload-artifact@v7
        if: always()
        # A full storage quota says nothing of the work.
        continue-on-error: true
        with:
          name: rapport
          path: rapport/
          retention-days: 14
