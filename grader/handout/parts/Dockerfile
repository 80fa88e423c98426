FROM {{#platform}}--platform={{platform}} {{/platform}}debian:12-slim
RUN apt-get update && apt-get install -y --no-install-recommends gcc libc6-dev make git ca-certificates \
    && rm -rf /var/lib/apt/lists/*
