check:
  image: gcc:12
  timeout: 5 minutes
  variables:
    # The job fails under this mark; empty means full marks.
    FAIL_UNDER: ""
  script:
    - make check LANG=fr CHECKFLAGS=--junit=rapport/junit.xml
  artifacts:
    when: always
    paths:
      - rapport/
    reports:
      junit: rapport/junit.xml
