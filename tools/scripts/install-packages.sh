#!/bin/sh
# Usage: install-packages.sh [--list] GROUP...   Installs those of the groups' Debian packages that are missing.
set -eu

packages_of() {
    case $1 in
        build) echo make g++ cmake ninja-build pkg-config libseccomp-dev libjs-katex fonts-katex libjs-vue poppler-utils "$(packages_of libraries)" ;;
        libraries) echo nlohmann-json3-dev libgit2-dev libcli11-dev libfmt-dev libpng-dev zlib1g-dev libarchive-dev \
            libkainjow-mustache-dev libutf8proc-dev libpugixml-dev libtomlplusplus-dev libmd4c-dev libmd4c-html0-dev \
            libevent-dev libxxhash-dev libyaml-cpp-dev ;;
        cross) [ "$(uname -m)" = aarch64 ] && echo g++-x86-64-linux-gnu || echo g++-aarch64-linux-gnu ;;
        podman) echo podman runc ;;
        qemu) echo qemu-system-arm cpio ;;
        gtest) echo libgtest-dev libgmock-dev ;;
        test) echo clang chromium chromium-driver python3-selenium curl git python3-jsonschema python3-yaml zip unzip xz-utils tzdata \
            tidy python3-html5lib netpbm ;;
        lint) echo clang-format clang-tidy shellcheck ;;
        package) echo dpkg-dev file ;;
        fuzz) echo clang libclang-rt-dev llvm unzip ;;
        slurm) echo slurmctld slurmd slurm-client munge ;;
        compilers) apt-cache pkgnames | grep -Ex 'gcc-1[1-4]|clang-1[4-9]' ;;
        chroot) echo debootstrap git ;;
        *) echo "Unknown group of packages: $1" >&2; exit 2 ;;
    esac
}

if [ "$1" = --list ]; then
    packages_of "$2"
    exit
fi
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
# A machine that has just started often runs apt by itself. `update` cannot wait for its lock.
tries=0
until said=$($as_root env LC_ALL=C apt-get update -qq 2>&1); do
    tries=$((tries + 1))
    case $said in *"Could not get lock"*) ;; *) tries=120 ;; esac
    [ "$tries" -lt 120 ] || { echo "$said" >&2; exit 1; }
    [ "$tries" -gt 1 ] || echo "Waiting for another apt to finish..."
    sleep 5
done
$as_root env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=600 install -qq -y \
    --no-install-recommends "$@" >/dev/null
