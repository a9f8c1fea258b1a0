#!/usr/bin/env bash
# Uses isdcu as its users do, outside the checkout: from the .deb, through find_package, and through FetchContent.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/../scripts/common.sh"

install_packages "${BUILD_PACKAGES[@]}" dpkg-dev file git man-db python3
build "$ROOT/build" all
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

expect() {
  local wanted=$1 printed
  shift
  printed=$("$@")
  [[ $printed == *"$wanted"* ]] || { echo "expected '$wanted' from $*, and got: $printed" >&2 && exit 1; }
}

# example NAME CMAKE_OPTION
example() {
  cmake -S own_strategy -B "$1" -G Ninja -DCMAKE_UNITY_BUILD=ON "$2" --log-level=WARNING >/dev/null
  cmake --build "$1" --parallel "$(nproc)" >"$1.log" || { cat "$1.log" && exit 1; }
  expect "cost 100, optimum 51..51" "$1/own_strategy"
}

cpack --config "$ROOT/build/CPackConfig.cmake" -B deb >/dev/null
dpkg-deb --extract deb/isdcu_*.deb unpacked
expect "cost 100, optimum 51 (proved)" unpacked/usr/bin/isdcu play theorem3 -a least-idle -n 50
expect "cost 20, optimum 11 (proved)" unpacked/usr/bin/isdcu play theorem3 \
  -a "exec:python3 unpacked/usr/share/doc/isdcu/examples/policy.py"
expect "isdcu audit" man -l unpacked/usr/share/man/man1/isdcu.1

cp -r "$ROOT/examples/own_strategy" .
cmake --install "$ROOT/build" --prefix installed >/dev/null
example found -DCMAKE_PREFIX_PATH="$work/installed"

# A repository of the working tree, so that changes not yet committed are tested too.
git init --quiet --initial-branch main repository
project_files . | tar -C "$ROOT" --null -T - -c | tar -C repository -x
git -C repository add --all
git -C repository -c user.name=test -c user.email= commit --quiet --message "The working tree"
example fetched -DISDCU_GIT_URL="file://$work/repository"
echo "package: works"
