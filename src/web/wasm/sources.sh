#!/bin/sh
# Unpacks Debian's source packages as FOLDER/NAME, from the archives that apt already uses. apt works
# with lists of its own under FOLDER, so this needs no root and leaves the system's apt as it is.
# usage: sources.sh FOLDER NAME...
set -eu

give_up() {
    echo "$1" >&2
    echo "Or unpack the source of each of these as $folder/NAME yourself: $missing" >&2
    exit 1
}

mkdir -p "$1"
folder=$(cd "$1" && pwd)
shift
missing=
for name in "$@"; do
    [ -d "$folder/$name" ] || missing="$missing $name"
done
[ -n "$missing" ] || exit 0
command -v apt-get >/dev/null || give_up "The engine's libraries come from apt, which is not here."
[ "${INSTALL_PACKAGES:-yes}" = yes ] || give_up "INSTALL_PACKAGES forbids fetching source packages."

echo "Fetching source packages with apt-get, under $folder:$missing"
work=$folder/apt
rm -rf "$work"
mkdir -p "$work/sources" "$work/lists/partial" "$work/cache/archives/partial"
list='' parts=''
eval "$(apt-config shell list Dir::Etc::SourceList/f parts Dir::Etc::SourceParts/d)"

# Only the distribution's own archives are asked, since a vendor's has no sources.
# shellcheck disable=SC2016 # apt fills these in
own_archives() {
    for origin in Debian Ubuntu; do
        apt-get indextargets --format '$(REPO_URI)' "Origin: $origin"
    done | sed 's,/$,,'
}
own_archives >"$work/archives"
for file in "$list" "$parts"*.list "$parts"*.sources; do
    [ -f "$file" ] || continue
    [ ! -s "$work/archives" ] || grep -qFf "$work/archives" "$file" || continue
    sed -E -e '/^deb-src/d' -e 's/^deb[[:space:]]/deb-src /' -e 's/^Types:.*/Types: deb-src/' \
        "$file" >"$work/sources/$(basename "$file")"
done

private() {
    program=$1
    shift
    "$program" -o Dir::Etc::SourceList=/dev/null -o Dir::Etc::SourceParts="$work/sources" \
        -o Dir::State::Lists="$work/lists" -o Dir::Cache="$work/cache" \
        -o APT::Sandbox::User="$(id -un)" "$@"
}

# An archive may list a version whose files it no longer holds, so each is tried, newest first.
unpack() {
    for version in $(private apt-cache showsrc --only-source "$1" | sed -n 's/^Version: //p' | sort -ruV); do
        rm -rf "$work/download"
        mkdir "$work/download"
        (cd "$work/download" && private apt-get source --only-source "$1=$version") \
            >>"$work/log" 2>&1 || continue
        mv "$work/download"/*/ "$folder/$1"
        return 0
    done
    return 1
}

private apt-get update -qq >"$work/log" 2>&1 || true
for name in $missing; do
    unpack "$name" || give_up "apt-get could not fetch the source of $name; see $work/log."
done
rm -rf "$work"
