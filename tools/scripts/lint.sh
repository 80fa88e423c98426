#!/bin/sh
# Checks the format and runs the linters on all code, tests too. Student code is C, and exempt.
set -eu

find grader reference tools \( -name '*.cpp' -o -name '*.c' -o -name '*.h' \) -print0 | xargs -0 clang-format --dry-run --Werror
shellcheck .ci/run tools/scripts/*.sh tools/packaging/dessin-slurm grader/handout/p*/*.sh grader/handout/platforms/run_autograder

# Of two types with one name, the linker would silently keep one's inline functions for both.
twice=$(grep -rhoE --include='*.h' --exclude=protocol.h '^(struct|class) \w+ [:{]' grader | cut -d ' ' -f 2 | sort | uniq -d)
[ -z "$twice" ] || { echo "Defined in two headers: $twice" >&2; exit 1; }

# A message that the code spells out must be in the catalogue, or start a key of it.
grep -rhoE --include='*.cpp' --exclude='*_test.cpp' \
    '"(error|fault|hint|detail|share|ppm|ui|look|class|column|kit|compile_error|given_faulty)\.[a-z_.]*[a-z]"' grader |
    sort -u | while read -r key; do
    grep -rqF --include='*.json' "${key%\"}" grader || { echo "No such message: $key" >&2; exit 1; }
done

# clang-tidy refuses the names of gcc's passes.
mkdir -p build/lint
sed -E 's/ -ftree-[a-z-]*( -f[a-z0-9-]*)*//; s/ --param=[^ ]*//' build/compile_commands.json >build/lint/compile_commands.json

# Each unit includes whole folders, so the standard headers are read once for it.
sed -n 's/^ *"file": "\(.*\)",*$/\1/p' build/compile_commands.json | grep -v /build/generated/ |
    xargs -n 1 -P "$(nproc)" clang-tidy -p build/lint --quiet --config-file=.clang-tidy \
        --extra-arg=-Wno-unknown-warning-option --extra-arg=-fno-caret-diagnostics

# The solutions in C are compiled only when they are used, so their warnings are checked here.
for solution in reference/*.c; do
    cc -std=gnu17 -fsyntax-only -Wall -Wextra -Wconversion -Werror "$solution"
    clang-tidy --quiet --config-file=.clang-tidy "$solution" -- -std=gnu17 -fno-caret-diagnostics
done
