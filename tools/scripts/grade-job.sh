#!/bin/sh
# Run by try-arm64.sh on each processor. For each file, prints a line of marks and a line of findings.
set -u

codes() {
    sed -n 's/^ *"code": "\(.*\)",*$/\1/p' "$1" 2>/dev/null | tr '\n' ' '
}

grade() {
    rm -rf marks
    dessin-grader batch "$1" --sheet "$2" --out marks >/dev/null 2>batch.log || cat batch.log
    sed 1d marks/grades.csv | tr -d '\r' | while IFS=, read -r name _ marks; do
        echo "mark $2 $name ${marks%%,,*}"
        echo "findings $2 $name $(codes "marks/students/$name/report.json")"
    done
}

for kit in kits/*; do
    mark=$(make -C "$kit" check LANG=en 2>&1 | grep '^Mark') || mark="none on $(uname -m)"
    echo "mark $kit $mark"
    echo "findings $kit $(codes "$kit/rapport/report.json")"
done
for sheet in photo triangles; do grade $sheet/class ./$sheet; done
for class in classes/*; do
    [ ! -d "$class" ] || grade "$class" "${class#*.}"
done
