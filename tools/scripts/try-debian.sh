#!/bin/sh
# Usage: try-debian.sh [SUITE...]   In a fresh tree of each Debian, runs `make demo` and `make test` on a
# clone of HEAD. Then checks that a kit made there needs no more than glibc 2.35, and that it gives the
# same report on this machine. Needs root, for debootstrap and chroot.
set -eu
[ $# -gt 0 ] || set -- bookworm trixie
work=$(mktemp -d)
trap 'rm -rf --one-file-system "$work"' EXIT
chmod 755 "$work"
for suite in "$@"; do
    root=$work/$suite
    sh tools/scripts/minimal-debian.sh "$root" make,ca-certificates "$suite"
    cp -r /etc/apt/apt.conf.d /etc/apt/auth.conf* "$root/etc/apt" 2>/dev/null || true
    git clone -q "file://$PWD" "$root/checkout"
    # The mounts end with the namespace.
    # shellcheck disable=SC2016 # The inner shell expands these.
    unshare -m sh -ec 'mount --rbind /dev "$1/dev"; mount -t proc none "$1/proc"
        chroot "$1" sh -ec "cd /checkout; make demo; make test; build/dessin-grader init /kit
            cp fixtures/dessin/answer-2.c /kit/squelette.c; make -C /kit check LANG=en"' sh "$root"
    cp -r "$root/kit" "$work/kit-$suite"
    newest=$(grep -aoE 'GLIBC_2\.[0-9]+' "$root/kit/.dessin/checker" | sort -uV | tail -n 1)
    [ "${newest#GLIBC_2.}" -le 35 ] || { echo "A kit made on $suite needs $newest." >&2; exit 1; }
    make -C "$work/kit-$suite" check LANG=en
    diff -I '"seconds"' "$root/kit/rapport/report.json" "$work/kit-$suite/rapport/report.json"
    echo "$suite: the demo and the tests pass, and its kit needs $newest and gives the same report here."
done
