#!/bin/sh
# Runs a kit as an ordinary user in a minimal Debian that has only gcc, make and the C library, with
# no sanitizer library, no /proc and no network set up. Needs root, for debootstrap and chroot.
set -eu
root=$(mktemp -d)
trap 'rm -rf "$root"' EXIT
chmod 755 "$root"
sh tools/scripts/minimal-debian.sh "$root" gcc,make,libc6-dev
find "$root/usr/lib" -name 'lib*san*' -delete

build/dessin-grader init "$root/home/kit"
sed 's/x <= max(x0, x1)/x < max(x0, x1)/; s/x >= WIDTH/x > WIDTH/' fixtures/dessin/answer-1.c >"$root/home/kit/squelette.c"
chmod -x "$root/home/kit/.dessin/checker"
chown -R 65534 "$root/home/kit"
/usr/sbin/chroot --userspec=65534:65534 "$root" env -i PATH=/usr/bin make -C /home/kit image check FAIL_UNDER=1 LANG=en

build/dessin-grader check "$root/home/kit" --lang en --fail-under 1 --json "$root/instructor.json" >/dev/null
diff -I '"seconds"' "$root/home/kit/rapport/report.json" "$root/instructor.json"
echo "The kit gave the instructor's report."
