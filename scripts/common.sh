# shellcheck shell=bash disable=SC2034
# What the scripts share. All of it writes to stderr, which leaves stdout to the program.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

BUILD_PACKAGES=(
  g++ cmake ninja-build pkgconf coinor-libclp-dev libboost-dev libboost-program-options-dev
  libboost-mpi-dev libboost-serialization-dev openmpi-bin libfmt-dev nlohmann-json3-dev zlib1g-dev
  libbz2-dev libcsv-dev libspdlog-dev
)
TEST_PACKAGES=("${BUILD_PACKAGES[@]}" doctest-dev python3 locales chromium texlive-latex-base texlive-pictures)

# quietly WHAT COMMAND...: prints one line, and all of the command's output only if it fails.
quietly() {
  local output status=0
  echo "  $1" >&2
  output=$("${@:2}" 2>&1) || status=$?
  ((status == 0)) || printf '%s\n' "$output" >&2
  return $status
}

# Installs those of the Debian packages that are missing. Without apt, CMake will say what it lacks.
install_packages() {
  command -v apt-get >/dev/null || return 0
  local installed package missing=() as_root=()
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package; do
    grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "Installing ${missing[*]}" >&2
  quietly "updating the list of packages" "${as_root[@]}" apt-get update
  quietly "downloading" "${as_root[@]}" apt-get install -y --no-install-recommends --download-only "${missing[@]}"
  quietly "unpacking" "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y --no-install-recommends "${missing[@]}"
}

# build FOLDER TARGET [CMAKE OPTIONS]. It is silent when there is nothing to do.
build() {
  local folder=$1 target=$2 generator=()
  shift 2
  mkdir -p "$folder"
  [[ -f $folder/CMakeCache.txt ]] || generator=(-G Ninja)
  (
    flock 9 # scripts that start together share one build
    if (($#)) || ! [[ -f $folder/build.ninja || -f $folder/Makefile ]]; then
      cmake -S "$ROOT" -B "$folder" "${generator[@]}" -DCMAKE_BUILD_TYPE=Release -DISDCU_BUILD_TESTS=OFF \
        "$@" --log-level=WARNING >/dev/null
    fi
    cmake --build "$folder" --target "$target" --parallel "$(nproc)" |
      { grep --line-buffered -vE '^ninja: no work|Re-checking globbed' || true; } >&2
  ) 9>"$folder/.lock"
}

# project_files [PATTERNS]: what .gitignore lets through, each name ended by a zero byte. It needs no repository.
project_files() {
  git init --quiet --bare "$ROOT/build/empty.git"
  git -C "$ROOT" --git-dir build/empty.git --work-tree . ls-files -z --others --exclude-standard -- "$@"
}

# python_tools FOLDER PACKAGES: a virtual environment with these packages from PyPI.
python_tools() {
  local folder=$1
  shift
  install_packages python3-venv
  [[ -x $folder/bin/pip ]] || python3 -m venv "$folder"
  "$folder/bin/pip" install --quiet --disable-pip-version-check "$@" >&2
}

PYTHON_TOOLS=$ROOT/build/python-venv/bin

install_python_tools() {
  python_tools "$ROOT/build/python-venv" --requirement "$ROOT/tests/python/requirements.txt"
}

# build_python_package FOLDER: builds FOLDER/package, for the PYTHONPATH of the Python in $PYTHON_TOOLS.
build_python_package() {
  install_packages "${TEST_PACKAGES[@]}" python3-dev
  install_python_tools
  build "$1" _core -DISDCU_BUILD_TESTS=ON -DISDCU_BUILD_PYTHON=ON -DPython_EXECUTABLE="$PYTHON_TOOLS/python"
}
