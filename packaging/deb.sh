#!/usr/bin/env bash
# Builds a Debian package into the given folder (build-deb), and prints its path.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
build=$root/build-deb
destination=$(realpath -m "${1:-$build}")
work=$build/package
stage=$work/debian/whorl
umask 022

[[ -f $build/build.ninja ]] ||
    meson setup "$build" "$root" --prefix=/usr --strip -Dtests=disabled >&2
rm -rf "$work"
meson install -C "$build" --destdir "$stage" --quiet >&2
gzip -9n "$stage/usr/share/man/man1/whorl.1"
mv "$stage/usr/share/doc/whorl/LICENSE" "$stage/usr/share/doc/whorl/copyright"

# dpkg-shlibdeps reads the libraries' packages off the binaries, but insists on a control file.
cd "$work"
echo 'Source: whorl' >debian/control
mapfile -t binaries < <(find debian/whorl -type f \( -name '*.so' -o -path '*/bin/*' \))
libraries=$(dpkg-shlibdeps -O --warnings=0 "${binaries[@]}")
version=$("$stage/usr/bin/whorl" --version | cut -d' ' -f2)
architecture=$(dpkg --print-architecture)

mkdir "$stage/DEBIAN"
cat >"$stage/DEBIAN/control" <<EOF
Package: whorl
Version: $version
Architecture: $architecture
Maintainer: The whorl authors
Section: science
Priority: optional
Installed-Size: $(du -sk "$stage/usr" | cut -f1)
Depends: ${libraries#shlibs:Depends=}, fonts-dejavu-core
Recommends: openmpi-bin
Suggests: gcc, gmsh, meson, paraview, pkgconf
Description: adaptive-mesh lattice Boltzmann solver
 Computes flow and heat transfer in 2D and 3D from cases written in Lua.
 Collision, streaming, boundary and refinement schemes are plugins; the
 headers for writing more are included.
EOF

mkdir -p "$destination"
package=$destination/whorl_${version}_$architecture.deb
dpkg-deb --root-owner-group --build "$stage" "$package" >&2
echo "$package"
