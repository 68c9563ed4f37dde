#!/bin/sh
# Writes the C table behind base/embedded.h for the files named as arguments.
set -eu

echo '#include "base/embedded.h"'
index=0
for path in "$@"; do
    echo "static const unsigned char file${index}[] = {"
    od -An -v -tu1 "$path" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
    index=$((index + 1))
done

echo 'const EmbeddedFile embedded_files[] = {'
index=0
for path in "$@"; do
    echo "{\"$path\", (const char *)file$index, sizeof file$index - 1},"
    index=$((index + 1))
done
echo '};'
echo "const size_t embedded_file_count = $index;"
