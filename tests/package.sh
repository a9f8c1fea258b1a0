#!/usr/bin/env bash
# Uses isdcu as its users do, outside the checkout: from the .deb, through find_package, through FetchContent,
# and from a wheel.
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
  cmake -S own_strategy -B "$1" -G Ninja "$2" --log-level=WARNING >/dev/null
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

ISDCU_SOURCE=git+file://$work/repository "$ROOT/scripts/wheel" "$work/dist" >/dev/null
python_tools venv --no-index dist/isdcu-*.whl
for file in venv/lib/python3*/site-packages/isdcu/{_core*.so,bin/isdcu}; do
  if ldd "$file" | grep -vE "=> $work/|linux-vdso|ld-linux|lib(c|m|z|dl|pthread|gcc_s|stdc\+\+)\.so"; then
    echo "$file needs those libraries, which the wheel does not hold" >&2 && exit 1
  fi
done
for notice in coinor-libclp1 nlohmann-json3-dev nanobind; do
  expect Copyright cat venv/lib/python3*/site-packages/isdcu-*.dist-info/licenses/$notice
done
expect True venv/bin/python -c 'import isdcu
print(isdcu.search(lambda job: next(iter(job.available), None), g=2, steps=500).ratio > 1.5)'
expect "cost 20, optimum 11 (proved)" venv/bin/isdcu play theorem3 -a "exec:python3 $ROOT/examples/policy.py"
# Where the package is installed, an exec: policy gets all of it.
expect "cost 3," venv/bin/isdcu play theorem4 -a 'exec:venv/bin/python -c "from isdcu import audit, serve
serve(lambda job: None)"'

# pip shows this error if a library is missing.
if cmake -S repository -B lacking -DISDCU_BUILD_PYTHON=ON -DCMAKE_DISABLE_FIND_PACKAGE_{fmt,Python}=ON &>lacking.log; then exit 1; fi
expect "apt-get install libfmt-dev python3-dev" cat lacking.log
echo "package: works"
