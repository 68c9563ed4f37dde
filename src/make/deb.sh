#!/bin/sh
# Packs what `make deb` has installed under BUILD/deb/debian/vdash.
# usage: deb.sh BUILD VERSION MAINTAINER
set -eu
umask 022

build=$1 version=$2 maintainer=$3
root=debian/vdash
architecture=$(dpkg --print-architecture)
package=vdash_${version}_$architecture.deb

cd "$build/deb"
strip "$root/usr/bin/vdash"
strip --strip-debug "$root/usr/lib/libvdash.a"
gzip -9n "$root/usr/share/man/man1/vdash.1"
mkdir "$root/DEBIAN"
printf 'Source: vdash\n\nPackage: vdash\nArchitecture: any\n' >debian/control # for dpkg-shlibdeps
libraries=$(dpkg-shlibdeps -O "$root/usr/bin/vdash")

cat >"$root/DEBIAN/control" <<END
Package: vdash
Version: $version
Architecture: $architecture
Maintainer: $maintainer
Installed-Size: $(du -sk "$root/usr" | cut -f 1)
Depends: ${libraries#shlibs:Depends=}
Suggests: texlive-latex-recommended, texlive-science, texlive-fonts-recommended, lmodern
Section: education
Priority: optional
Description: proof trees for typing judgments
 vdash reads a language's grammar and typing rules from a YAML file, and prints
 the derivation of each judgment or its first failing premise.
END
dpkg-deb --root-owner-group --build "$root" "../$package" >/dev/null
echo "Wrote $build/$package"
