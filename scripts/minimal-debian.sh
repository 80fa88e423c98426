#!/bin/sh
# Usage: minimal-debian.sh FOLDER PACKAGE,...   A minimal Debian 12 tree, from this machine's mirror.
set -eu
# shellcheck disable=SC2016 # apt fills in $(REPO_URI).
mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Codename: bookworm' | head -n 1)
echo "Making a minimal Debian 12 with $2..."
/usr/sbin/debootstrap --variant=minbase --include="$2" bookworm "$1" ${mirror:+"$mirror"} >/dev/null
