#!/bin/sh
# Runs a kit's `make check` through Podman, as a Mac would: `uname` is made to say Darwin. The base
# image is made from this machine's mirror, in a storage of its own. Needs root.
set -eu
work=$(mktemp -d)
trap 'podman system reset --force >/dev/null; rm -rf --one-file-system "$work"' EXIT
printf '[storage]\ndriver = "vfs"\ngraphroot = "%s/images"\nrunroot = "%s/run"\n' "$work" "$work" >"$work/storage.conf"
printf '[containers]\ndefault_ulimits = ["nofile=1024:1024", "nproc=1024:1024"]\nnetns = "host"\n[engine]\nruntime = "runc"\ncgroup_manager = "cgroupfs"\nevents_logger = "none"\ntmp_dir = "%s/tmp"\n' "$work" >"$work/containers.conf"
export CONTAINERS_STORAGE_CONF="$work/storage.conf" CONTAINERS_CONF="$work/containers.conf"

sh tools/scripts/minimal-debian.sh "$work/root" ca-certificates
cp -r /etc/apt/apt.conf.d /etc/apt/auth.conf* "$work/root/etc/apt" 2>/dev/null || true
tar -c -C "$work/root" . | podman import --quiet - debian:12-slim >/dev/null

kit="$work/my kit"
build/dessin-grader init "$kit"
sed 's/x <= max(x0, x1)/x < max(x0, x1)/' fixtures/dessin/answer-1.c >"$kit/squelette.c"
mkdir "$work/mac"
printf '#!/bin/sh\necho Darwin %s\n' "$(uname -m)" >"$work/mac/uname"
# Only Podman is on trial.
printf '#!/bin/sh\nexit 1\n' >"$work/mac/docker"
chmod +x "$work"/mac/*
for turn in first second; do
    echo "The $turn check:"
    PATH="$work/mac:$PATH" make --no-print-directory -C "$kit" check LANG=en FAIL_UNDER=1
done

build/dessin-grader check "$kit" --lang en --fail-under 1 --json "$work/instructor.json" >/dev/null
diff -I '"seconds"' "$kit/rapport/report.json" "$work/instructor.json"
echo "The container gave the instructor's report."
