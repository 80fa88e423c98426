#!/bin/bash
# Grades now, while the teacher's files are still here; vpl_execution only prints the result.
# shellcheck source=/dev/null
if [ -f vpl_environment.sh ]; then . ./vpl_environment.sh; fi
export VPL_GRADEMIN VPL_GRADEMAX
work=$(mktemp -d "$PWD/.dessin-XXXXXX") || exit 1
base64 -d -i dessin-checker.base64 | tar -xzm -C "$work"
TMPDIR=$work "$work/checker" check . --rubric "$work/rubric.json" --lang @LANG@ --vpl "$work/result" >/dev/null
if [ -f "$work/result" ]; then
    { echo '#!/bin/sh'; echo "base64 -d <<'END.'"; base64 "$work/result"; echo 'END.'; } >vpl_execution
    chmod +x vpl_execution
fi
rm -rf "$work"
[ -x vpl_execution ]
