#!/bin/sh
# Names the missing packages of some groups in packages.txt, or installs them with apt.
# usage: packages.sh check|install GROUP...
set -eu

action=$1
shift
groups=" $* "
: "${CC:=cc}" "${PKG_CONFIG:=pkg-config}" "${PYTHON:=python3}" "${INSTALL_PACKAGES:=yes}"

is_present() {
    case $1 in
    compiler) command -v "${CC%% *}" ;;
    header) echo "#include <$2>" | $CC -E - ;;
    pkg-config) $PKG_CONFIG --version ;;
    library) $PKG_CONFIG --exists "$2" ;;
    command) command -v "$2" ;;
    file) test -e "$2" ;;
    python) "$PYTHON" -c "import $2" ;;
    tex) kpsewhich "$2" ;;
    font) find /usr/share/fonts -name "$2" | grep . ;;
    runtime) find "$(clang -print-resource-dir)/lib/" -name "$2" | grep . ;;
    *) false ;;
    esac
}

find_missing() {
    missing=
    formulae=
    while read -r group package formula kind name; do
        case $groups in *" $group "*) ;; *) continue ;; esac
        case "$missing " in *" $package "*) continue ;; esac
        is_present "$kind" "$name" </dev/null >/dev/null 2>&1 && continue
        missing="$missing $package"
        [ "$formula" = - ] || formulae="$formulae $formula"
    done <"$(dirname "$0")/packages.txt"
}

give_up() {
    echo "Missing packages, by their Debian and Ubuntu names:$missing" >&2
    echo "$1" >&2
    exit 1
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

find_missing
[ -n "$missing" ] || exit 0
if ! command -v apt-get >/dev/null; then
    [ -n "$formulae" ] || give_up "Install their equivalents with your package manager."
    give_up "With Homebrew (macOS): brew install$formulae
Otherwise, install their equivalents with your package manager."
fi
[ "$action" = install ] || give_up "Install them with apt-get, or run 'make demo', which does."
[ "$INSTALL_PACKAGES" = yes ] ||
    give_up "INSTALL_PACKAGES is '$INSTALL_PACKAGES', so nothing was installed."
[ "$(id -u)" -eq 0 ] || command -v sudo >/dev/null ||
    give_up "There is no sudo here; install them as root with apt-get."

echo "Installing missing packages with apt-get:$missing"
echo "(To forbid this, run make with INSTALL_PACKAGES=no.)"
as_root apt-get update -qq || echo "Going on with the package lists as they are." >&2
# shellcheck disable=SC2086 # one argument for each package
as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
find_missing
[ -z "$missing" ] || give_up "They were installed, but still cannot be found."
