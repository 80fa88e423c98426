#!/bin/sh
# Usage: [SUITE=trixie] other-debian.sh FOLDER PACKAGE...   Unpacks Debian's packages for the other
# processor, with all that they depend on. It needs no root, and changes nothing on this machine.
set -eu
root=$(realpath -m "$1")
shift
[ "$(cat "$root/packages" 2>/dev/null)" != "$*" ] || exit 0
[ "$(uname -m)" = aarch64 ] && architecture=amd64 || architecture=arm64
# shellcheck disable=SC2016 # apt fills these in.
known() { apt-get indextargets --format '$('"$1"')' 'Label: Debian' | head -n 1; }
[ -n "$(known REPO_URI)" ] || { echo "This needs Debian, after apt-get update." >&2; exit 1; }

echo "Fetching for $architecture: $*"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$work/lists/partial" "$work/archives/partial"
: >"$work/status"
echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $(known REPO_URI) ${SUITE:-$(known CODENAME)} main" >"$work/sources.list"
other_apt() {
    apt-get -qq -o APT::Architecture="$architecture" -o APT::Architectures="$architecture" -o Dir::State="$work" \
        -o Dir::State::status="$work/status" -o Dir::Cache="$work" -o Dir::Etc::SourceList="$work/sources.list" \
        -o Dir::Etc::SourceParts=/nonexistent -o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=1 "$@"
}
other_apt update
other_apt install -y --download-only --no-install-recommends "$@"

rm -rf "$root"
for folder in bin sbin lib lib64; do
    mkdir -p "$root/usr/$folder"
    ln -s "usr/$folder" "$root/$folder"
done
for package in "$work"/archives/*.deb; do
    dpkg-deb --fsys-tarfile "$package" | tar -x -C "$root" --keep-directory-symlink --no-same-owner \
        --exclude=./usr/share/doc --exclude=./usr/share/locale --exclude=./usr/share/man --exclude='*/lib/modules'
done
# From outside, an absolute link would lead to this machine's own library.
find "$root" -lname '/*' | while read -r link; do ln -sfnr "$root$(readlink "$link")" "$link"; done
echo "$*" >"$root/packages"
