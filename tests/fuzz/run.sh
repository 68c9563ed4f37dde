#!/bin/sh
# Runs fuzzers in turn. Corpora grow from run to run in BUILD/NAME/corpus, beside any findings.
# usage: run.sh BUILD SECONDS NAME...
set -eu

build=$1 seconds=$2
shift 2

seed_rules() {
    find rules samples -name '*.yaml' | while read -r file; do
        cp "$file" "$1/$(echo "$file" | tr / -)"
    done
}

# The first line names the language, as the sample's folder does.
seed_programs() {
    find samples -type f ! -name '*.yaml' ! -name '*.md' ! -name '*.out' ! -name '*.expected' |
        while read -r file; do
            language=$(echo "$file" | cut -d / -f 2)
            {
                [ -z "$(find rules -name "$language.yaml")" ] || echo "$language"
                cat "$file"
            } >"$1/$(echo "$file" | tr / -)"
        done
}

for name in "$@"; do
    folder=$build/$name
    mkdir -p "$folder/corpus"
    case $name in
    rules) seed_rules "$folder/corpus" ;;
    *) seed_programs "$folder/corpus" ;;
    esac
    [ ! -d "tests/fuzz/$name" ] || cp "tests/fuzz/$name"/* "$folder/corpus"
    echo "Fuzzing $name for $seconds seconds; the log is $folder/log"
    # A rule file's paths are relative, so the fuzzer runs in its own folder.
    if ! (cd "$folder" && "../${name}_fuzz" -max_total_time="$seconds" -timeout=20 \
        -max_len=16384 corpus 2>log); then
        tail -n 60 "$folder/log"
        echo "The input is in $folder; give it to $build/${name}_fuzz to run it again."
        exit 1
    fi
    tail -n 2 "$folder/log"
done
