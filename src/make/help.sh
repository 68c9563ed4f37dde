#!/bin/sh
# Prints the help of vdash and of each of its commands, as the records that help.awk describes.
# usage: help.sh VDASH
set -eu

vdash=$1

records() {
    help=$("$vdash" "$@" --help)
    printf '%s\n' "$help" | awk -v command="$*" -f "$(dirname "$0")/help.awk"
}

overview=$(records)
printf '%s\n' "$overview"
for command in $(printf '%s\n' "$overview" | awk -F '\t' '$1 == "command" { print $3 }'); do
    records "$command"
done
