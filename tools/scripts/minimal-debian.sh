#!/bin/sh
# Usage: minimal-debian.sh FOLDER PACKAGE,... [SUITE]   A minimal Debian tree, from this machine's mirror.
set -eu
# shellcheck disable=SC2016 # apt fills in $(REPO_URI).
mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1)
echo "Making a minimal Debian ${3:-bookworm} with $2..."
/usr/sbin/debootstrap --variant=minbase --include="$2" "${3:-bookworm}" "$1" ${mirror:+"$mirror"} >/dev/null
