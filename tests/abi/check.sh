#!/usr/bin/env bash
# Checks that the public headers compile as C++, and keep the ABI of baseline.xml.
# With --update, makes today's headers the baseline.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
include=$(cd "$here/../../core/include" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# A library whose functions take each struct that passes between the core and a plugin, and the
# constants that both sides compile in.
headers=(lattice plugin collision streaming triangles indicator boundary)
{
    printf '#include <whorl/%s.h>\n' "${headers[@]}"
    for header in "${headers[@]}"; do
        sed -nE 's/^typedef (struct|enum) (wh_\w+) \{.*/void probe_\2(\2 *p) { (void)p; }/p' \
            "$include/whorl/$header.h"
    done
    for constant in WH_GIVEN_{VELOCITY,PRESSURE,TEMPERATURE,HEAT_FLUX} WH_TAP_REACH WH_PAD \
        WH_SCRATCH_PER_CELL; do
        echo "char probe_${constant}[$constant];"
    done
} >probe.c
gcc -std=c17 -g -shared -fPIC -I"$include" probe.c -o probe.so
abidw --no-architecture --no-corpus-path --no-comp-dir-path --no-show-locs --no-elf-needed \
    --type-id-style hash probe.so >current.xml
read -r major minor < <(sed -nE 's/^#define WH_ABI_M(AJ|IN)OR //p' "$include/whorl/plugin.h" | xargs)

if [[ ${1:-} == --update ]]; then
    cp current.xml "$here/baseline.xml"
    echo "$major $minor" >"$here/baseline.version"
    exit
fi

for header in "$include"/whorl/*.h; do
    g++ -std=c++17 -Wall -Wextra -Werror -fsyntax-only -I"$include" -x c++ - \
        <<<"#include <whorl/$(basename "$header")>"
done

read -r old_major old_minor <"$here/baseline.version"
if ((major != old_major || minor < old_minor)); then
    echo "The ABI is now $major.$minor; make that the baseline with $0 --update" >&2
    exit 1
fi
abidiff --leaf-changes-only "$here/baseline.xml" current.xml >report && exit
# A later minor version may add types, and members that move no other.
breaks='data member (change|deletion)|enumerator (change|deletion)|offset changed|\[[CD]\]'
((minor > old_minor)) && ! grep -qE "$breaks" report && grep -qE 'insertion|\[A\]' report && exit
cat report >&2
echo "The plugin ABI has changed. Adding at the end raises WH_ABI_MINOR; all else WH_ABI_MAJOR." >&2
exit 1
