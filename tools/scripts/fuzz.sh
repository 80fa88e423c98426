#!/bin/sh
# Usage: fuzz.sh [SECONDS]   Fuzzes each of our parsers for that long, under ASan and UBSan.
set -eu
cmake -S . -B build/fuzz -G Ninja --log-level=WARNING -DCMAKE_BUILD_TYPE=Fuzz -DCMAKE_CXX_COMPILER=clang++ \
    -DCMAKE_CXX_FLAGS='-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all'
cmake --build build/fuzz --target dessin-fuzz
project=$PWD
cd build/fuzz

parsers="source sheet review workbook reply table ppm names"
for parser in $parsers; do mkdir -p "corpus/$parser"; done
cat "$project"/fixtures/dessin/answer-*.c "$project/fixtures/dessin/files.txt" | split -l 7 - corpus/source/piece-
csplit --quiet --prefix=corpus/source/function- "$project/fixtures/dessin/beginners.txt" '/^.. \[/' '{*}'
printf '#include "b.c"\nint main() { borne(1); }\f#if 1\nstatic int borne(x) int x; { return 1; }\n#endif' >corpus/source/two
printf 'typedef struct { unsigned char r, g[2]; } p; typedef struct s { int w, h; p **a; } *t;\nt f(t m, p (*image)[3]) { m->a[0]->r = 1; }' >corpus/source/types
cp "$project/fixtures/goldens/dessin/figures/first_image.ppm" corpus/ppm
printf 'P6 1 1 999 abcdef' >corpus/ppm/raw
printf 'sep=;\nname;note\n"a ""b""";1,5\n' >corpus/table/sample
printf 'Élève_12_assignsubmission_file_a_LATE_1_2_tp.tar.gz' >corpus/names/sample
{ printf '\001\034'; head -c 400 /dev/zero; } >corpus/reply/sample

printf 'int f(int n) { switch (n) { case 1: if (n) n++; default: break; } return n; }' >corpus/source/switch
printf 'int f(a) int a; { static int n; l: if (a) goto l; struct { int x : 1; } s = {.x = 1}; return ({ n; }); }' >corpus/source/jumps
printf 'void f(int (*g)(int)) { typeof(g) h[] = {[0 ... 1] = g}; asm(""); int k() { return _Generic(g, default: 1); } }' >corpus/source/gnu
printf '1 mars 2026 18h30 UTC+1' >corpus/names/date
for lab in photo triangles; do
    (cd "$project/fixtures/$lab" && grep -v '^#\|^pictures\|^files' sheet.toml && printf '\f' && cat ./*.h corrige.c 2>/dev/null |
        grep -v '#include "') >"corpus/sheet/$lab"
done
for book in "$project"/fixtures/rosters/*.xlsx "$project"/fixtures/rosters/*.ods; do
    unzip -Z1 "$book" | grep -E 'mimetype|content.xml|workbook|sheet1|Strings|xl/styles' | while read -r part; do
        printf '%s\n%s\f' "$part" "$(unzip -p "$book" "$part")"
    done >"corpus/workbook/${book##*/}"
done
rm -rf class
../dessin-grader batch "$project/fixtures/triangles/class" --sheet "$project/fixtures/triangles" --out class >/dev/null
echo 'outside the class' >outside.txt
request() { printf '%s\n/token/%s\nlocalhost:8000\n\n%s\f' "$@"; }
for field in mark comment bonus deadline work seen except fill_triangle; do
    { request POST decide '{"tab":"a","changes":[{"subject":"sample-2","field":"'$field'","was":"","now":"1"}]}'
        request POST undo '{"tab":"a","version":1}'; } >"corpus/review/$field"
done
{ request GET '' ''; request GET students/sample-1/report.json ''; request GET students/../../outside.txt ''; } >corpus/review/files

# shellcheck disable=SC2016 # The inner shell expands these.
echo "$parsers" | xargs -n 1 -P "$(nproc)" sh -c '
    case $1 in sheet | workbook) longest=16384 ;; *) longest=512 ;; esac
    # A sheet lasts as long as its process.
    [ "$1" != sheet ] || export ASAN_OPTIONS=detect_leaks=0
    DESSIN_FUZZ=$1 ./dessin-fuzz -max_total_time="$0" -timeout=10 -rss_limit_mb=6000 -max_len=$longest -artifact_prefix="$1-" "corpus/$1" 2>"$1.log"
    status=$?
    echo "$1: $(tail -n 1 "$1.log")"
    [ $status = 0 ] || { grep -m 8 -E "ERROR|runtime error|Assertion|^ +#" "$1.log"; exit 1; }' "${1:-180}"
