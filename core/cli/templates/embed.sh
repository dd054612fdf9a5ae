#!/bin/sh
# Prints the C source of wh_templates[], which holds the given files.
set -eu

echo '#include "cli/templates/templates.h"'
echo 'const wh_template wh_templates[] = {'
for file in "$@"; do
    echo "{\"$(basename "$file")\", (const char *)(const unsigned char[]){"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0}},'
done
echo '};'
