#!/bin/sh
# Builds the packages from a clone of HEAD, removes the clone, then uses the .deb in a minimal Debian
# and the tarball on this machine. Needs root, for debootstrap and chroot.
set -eu
work=$(mktemp -d)
root=$work/root
trap 'rm -rf "$work"' EXIT
git clone -q "file://$PWD" "$work/checkout"
make -C "$work/checkout" package
mv "$work"/checkout/build/dessin-grader[-_]*.deb "$work/grader.deb"
tar -xzf "$work"/checkout/build/dessin-grader-*.tar.gz -C "$work"
rm -rf "$work/checkout"

sh tools/scripts/minimal-debian.sh "$root" "$(dpkg-deb -f "$work/grader.deb" Depends | sed 's/ ([^)]*)//g; s/ | [^,]*//g; s/ //g')"
mkdir "$root/class"
cp "$work/grader.deb" "$root"
cp fixtures/dessin/answer-*.c "$root/class"
tar -czf "$root/class/packed.tar.gz" -C fixtures/dessin answer-1.c
uses='dessin-grader check class/packed.tar.gz | grep "20 / 20" && dessin-grader batch class --out marks &&
    dessin-grader init kit && make -C kit check FAIL_UNDER=0 | grep " 0 / 20"'
/usr/sbin/chroot "$root" sh -c "dpkg -i grader.deb && test -f /usr/share/man/man1/dessin-grader.1.gz && $uses"
cp -r "$root/class" "$work"
cd "$work"
PATH=$(echo "$work"/dessin-grader-*/bin):$PATH sh -c "$uses"
echo "The .deb and the tarball work without the checkout."
