#!/bin/sh
# Writes a C table of pointers, ended by NULL, to things that other files define.
# usage: table.sh HEADER TYPE TABLE NAME...
set -eu

header=$1 type=$2 table=$3
shift 3

printf '#include "%s"\n#include <stddef.h>\n' "$header"
for name in "$@"; do
    echo "extern $type $name;"
done
echo "$type *const ${table}[] = {"
for name in "$@"; do
    echo "    &$name,"
done
echo '    NULL};'
