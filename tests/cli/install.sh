#!/usr/bin/env bash
# Installs the given build, moves it, and then takes a new user's steps with each kind of plugin,
# and with the example of the plugin author's guide.
set -euo pipefail

examples=$(cd "$(dirname "$0")/../../examples" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
meson install -C "$1" --no-rebuild --quiet --destdir "$work/stage"
program=$(find "$work/stage" -type f -name whorl)
prefix="$work/my prefix"
mv "$(dirname "$(dirname "$program")")" "$prefix"
cd "$work"
PATH=$prefix/bin:$PATH
unset WHORL_PLUGIN_PATH

whorl plugins bgk | grep -F "file: $prefix/"
grep -F -- '---@field magic? number' "$prefix/share/whorl/lua/whorl.lua"
whorl check "$prefix/share/whorl/cases/cylinder.lua" --threads 1
description=$(find . -name whorl.pc)
PKG_CONFIG_PATH=${description%/*} pkg-config --define-variable=prefix=/here --cflags whorl |
    grep -F -- -I/here/include

for role in collision streaming indicator boundary; do
    whorl new plugin $role my_$role
    meson setup my_$role/build my_$role -Dwerror=true
    ninja -C my_$role/build
    whorl plugins --verify my_$role/build/my_$role.so --threads 1
    whorl run my_$role/try.lua stop=0.05 --plugin-path my_$role/build --threads 1 --quiet
    grep -F "\"my_$role\"" out/try/summary.json
done

cp -r "$examples/kbc" .
cd kbc
PKG_CONFIG_PATH=$(dirname "$(find "$prefix" -name whorl.pc)") meson setup build -Dwerror=true
ninja -C build
whorl plugins --verify build/kbc.so --threads 1
whorl run shear_layer.lua --plugin-path build --threads 1 --quiet
# Each layer takes 1/80 from the stream's energy of 1/2, and the nudge adds 1/1600, which makes
# 0.476 at the start. It must fall, and at this viscosity by no more than a twentieth.
jq -e '.results.flow.energy | . < 0.476 and . > 0.452' out/shear_layer/summary.json
whorl run shear_layer.lua collision=bgk --threads 1 --quiet && status=0 || status=$?
((status == 3)) # diverged
