#!/bin/sh
# Writes the C table behind the command's `page_engine`: the markup that carries the engine, the editor and
# their licences. With no arguments the table is empty.
# usage: pack.sh [ENGINE.wasm EDITOR.js LICENCE...]
set -eu

markup() {
    printf '<script type="text/plain" id="engine">\n'
    gzip -9n <"$1" | base64
    printf '</script>\n<script nonce="vdash">\n'
    cat "$2"
    printf '</script>\n<template id="licence-texts">\n'
    shift 2
    cat "$@" | sed 's/&/\&amp;/g; s/</\&lt;/g'
    printf '</template>\n'
}

echo '#include <stddef.h>'
echo 'extern const char *const page_engine[];'
echo 'const char *const page_engine[] = {'
# Lines are cut short, since C promises no long strings. Two question marks could begin a trigraph.
[ $# -eq 0 ] || markup "$@" | LC_ALL=C awk '{
    do {
        piece = substr($0, 1, 2000)
        $0 = substr($0, 2001)
        gsub(/[\\"?]/, "\\\\&", piece)
        print "\"" piece ($0 == "" ? "\\n" : "") "\","
    } while ($0 != "")
}'
echo 'NULL};'
