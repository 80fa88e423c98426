#!/bin/sh
# Usage: try-arm64.sh [PATTERN]   On x86-64, builds the grader for arm64 and boots it in two emulated
# machines, with pages of 4 and of 16 KiB. Each grades half of the fixtures, confined, and runs kits
# made here. All must get the marks that they get here. A pattern keeps only the fixtures it matches.
set -eu
[ "$(uname -m)" = x86_64 ] || { echo "This compares arm64 with the x86-64 that it runs on." >&2; exit 1; }
work=$PWD/build/arm64
cmake --build build/other --target dessin-grader
sh tools/scripts/other-debian.sh "$work/root" gcc libc6-dev make busybox \
    libutf8proc-dev libmd4c-html0 libgit2-dev libarchive-dev libevent-dev
sh tools/scripts/other-debian.sh "$work/kernel-4k" linux-image-arm64
SUITE=trixie sh tools/scripts/other-debian.sh "$work/kernel-16k" linux-image-arm64-16k

rm -rf "$work/samples" "$work/4k" "$work/16k"
build/dessin-lab samples "$work/samples" >"$work/titles"
half=4k
grep -E -- "${1:-.}" "$work/titles" | while read -r name _; do
    for sample in "$work"/samples/*/"$name"; do
        # Classes are small, so that the log shows how far it has got.
        class=$work/$half/job/classes/${name%?}.$(basename "$(dirname "$sample")")
        mkdir -p "$class"
        mv "$sample" "$class"
    done
    [ $half = 4k ] && half=16k || half=4k
done

for half in 4k 16k; do
    job=$work/$half/job
    mkdir -p "$job/classes" "$job/kits"
    cp -r fixtures/photo fixtures/triangles tools/scripts/grade-job.sh "$job"
    build/dessin-grader init "$job/kits/dessin" --both-processors >/dev/null
    cp fixtures/dessin/answer-2.c "$job/kits/dessin/squelette.c"
    build/dessin-grader init "$job/kits/photo" --sheet fixtures/photo --both-processors >/dev/null
    cp fixtures/photo/class/sample-2.c "$job/kits/photo/photo.c"
    cp build/other/dessin-grader "$job"
    cat >"$work/$half/init" <<'END'
#!/bin/busybox sh
/bin/busybox mkdir -p /proc /dev /tmp /applets
/bin/busybox --install -s /applets
export PATH=/job:/usr/bin:/applets
mount -t proc none /proc
mount -t devtmpfs none /dev
echo "machine: $(uname -mr), pages of $(sed -n 's/^KernelPageSize: *//p' /proc/self/smaps | head -n 1)"
dessin-grader doctor
cd /job && sh grade-job.sh
poweroff -f
END
    chmod +x "$work/$half/init"
    mkdir -p "$work/$half/usr/bin"
    ln -s busybox "$work/$half/usr/bin/sh"
    for tree in root $half; do (cd "$work/$tree" && find . | cpio --quiet -o -H newc); done >"$work/$half.cpio"
done

for half in 4k 16k; do
    # The guest's clock counts instructions, so limits on time are those of a real, slow processor.
    qemu-system-aarch64 -machine virt -cpu neoverse-n1 -m 3G -icount shift=0,sleep=off -nic none -no-reboot \
        -display none -serial "file:$work/$half.log" -kernel "$work/kernel-$half"/boot/vmlinuz-* \
        -initrd "$work/$half.cpio" -append "quiet panic=-1 mitigations=off init_on_alloc=0" &
done
echo "Grading under emulation; see $work/4k.log and 16k.log."
wait

status=0
for half in 4k 16k; do
    (export PATH="$PWD/build:$PATH" && cd "$work/$half/job" && sh grade-job.sh) >"$work/$half.here"
    tr -d '\r' <"$work/$half.log" | grep -aE '^(mark|findings) ' >"$work/$half.there" || true
    grep -a '^machine' "$work/$half.log"
    diff "$work/$half.here" "$work/$half.there" | tee "$work/$half.diff"
    differing=$(grep -c '^< mark' "$work/$half.diff") || true
    echo "Of $(grep -c '^mark' "$work/$half.here") files, $differing get other marks than here. $work/titles names them."
    [ "$differing" = 0 ] || status=1
    # Two machines that graded nothing would agree.
    [ "$(grep -c '^mark [a-z]* sample-[0-9]* [0-9]' "$work/$half.there")" = "$(find "$work/$half/job/classes" -mindepth 2 -maxdepth 2 | wc -l)" ] ||
        { echo "Some files were not graded." >&2; status=1; }
done
exit $status
