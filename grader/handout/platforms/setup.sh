#!/bin/sh
set -e
command -v gcc >/dev/null && [ -e /usr/include/stdio.h ] && command -v unzip >/dev/null && command -v xz >/dev/null && exit 0
apt-get update
DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends gcc libc6-dev unzip xz-utils bzip2
