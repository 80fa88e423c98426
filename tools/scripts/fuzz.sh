#!/bin/sh
# Usage: fuzz.sh [SECONDS]   Fuzzes each of our parsers for that long, under ASan and UBSan.
set -eu
cmake -S . -B build/fuzz -G Ninja --log-level=WARNING -DCMAKE_BUILD_TYPE=Fuzz -DCMAKE_CXX_COMPILER=clang++ \
    -DCMAKE_CXX_FLAGS='-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all'
cmake --build build/fuzz --target dessin-fuzz
project=$PWD
cd build/fuzz

mkdir -p corpus/source corpus/ppm corpus/table corpus/names corpus/reply
cat "$project"/fixtures/dessin/answer-*.c "$project/fixtures/dessin/files.txt" | split -l 7 - corpus/source/piece-
csplit --quiet --prefix=corpus/source/function- "$project/fixtures/dessin/beginners.txt" '/^.. \[/' '{*}'
printf '#include "b.c"\nint main() { borne(1); }\f#if 1\nstatic int borne(x) int x; { return 1; }\n#endif' >corpus/source/two
printf 'typedef struct { unsigned char r, g[2]; } p; typedef struct s { int w, h; p **a; } *t;\nt f(t m, p (*image)[3]) { m->a[0]->r = 1; }' >corpus/source/types
cp "$project/fixtures/goldens/dessin/figures/first_image.ppm" corpus/ppm
printf 'P6 1 1 999 abcdef' >corpus/ppm/raw
printf 'sep=;\nname;note\n"a ""b""";1,5\n' >corpus/table/sample
printf 'Élève_12_assignsubmission_file_a_LATE_1_2_tp.tar.gz' >corpus/names/sample
{ printf '\001\034'; head -c 400 /dev/zero; } >corpus/reply/sample

# shellcheck disable=SC2016 # The inner shell expands these.
printf '%s\n' source reply table ppm names | xargs -n 1 -P "$(nproc)" sh -c '
    DESSIN_FUZZ=$1 ./dessin-fuzz -max_total_time="$0" -timeout=10 -max_len=512 -artifact_prefix="$1-" "corpus/$1" 2>"$1.log"
    status=$?
    echo "$1: $(tail -n 1 "$1.log")"
    [ $status = 0 ] || { grep -m 8 -E "ERROR|runtime error|Assertion|^ +#" "$1.log"; exit 1; }' "${1:-180}"
