#!/bin/sh
# Usage: install-packages.sh GROUP...   Installs those of the groups' Debian packages that are missing.
set -eu

packages_of() {
    case $1 in
        build) echo make g++ cmake ninja-build pkg-config nlohmann-json3-dev libgit2-dev libcli11-dev libfmt-dev \
            libpng-dev zlib1g-dev libseccomp-dev libarchive-dev libkainjow-mustache-dev libutf8proc-dev libpugixml-dev ;;
        gtest) echo libgtest-dev libgmock-dev ;;
        test) echo clang chromium chromium-driver python3-selenium git python3-jsonschema python3-yaml zip unzip xz-utils tzdata ;;
        lint) echo clang-format clang-tidy shellcheck ;;
        package) echo dpkg-dev file ;;
        fuzz) echo clang libclang-rt-dev llvm ;;
        slurm) echo slurmctld slurmd slurm-client munge ;;
        chroot) echo debootstrap git ;;
        *) echo "Unknown group of packages: $1" >&2; exit 2 ;;
    esac
}

wanted=$(for group in "$@"; do packages_of "$group"; done | xargs)
if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so nothing is installed. It needs the equivalents of: $wanted"
    exit 0
fi
set --
for package in $wanted; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || set -- "$@" "$package"
done
[ $# -gt 0 ] || exit 0

echo "Installing missing packages: $*"
as_root=
if [ "$(id -u)" != 0 ]; then
    as_root=$(command -v sudo) || { echo "That needs root. As root, run: apt-get install $*" >&2; exit 1; }
fi
$as_root apt-get update -qq
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >/dev/null
