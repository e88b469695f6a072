# shellcheck shell=bash
# Set-up that the scripts share. They source it from the top of the checkout.
# All its messages go to standard error, so that standard output is the program's alone.

packages_for() {
  local purpose
  for purpose in "$@"; do
    sed -n "s/^$purpose  *//p" scripts/packages.txt
  done | tr ' ' '\n' | sort -u
}

is_installed() {
  # Node.js often comes from elsewhere, and Debian's would then conflict with it.
  if [[ $1 == nodejs || $1 == npm ]] && command -v npm >/dev/null; then return 0; fi
  [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$1" 2>/dev/null) == installed ]]
}

# Usage: install_packages PURPOSE...
install_packages() {
  local package wanted missing=() as_root=()
  mapfile -t wanted < <(packages_for "$@")
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    [[ -f build/build.ninja ]] ||
      echo "This is not Debian. If the build fails, install your system's equivalents of: ${wanted[*]}" >&2
    return 0
  fi
  for package in "${wanted[@]}"; do
    is_installed "$package" || missing+=("$package")
  done
  [[ ${#missing[@]} -gt 0 ]] || return 0
  if [[ $EUID -ne 0 ]]; then
    if ! command -v sudo >/dev/null; then
      echo "As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq </dev/null >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2
}

# Usage: build TARGET...   It is silent when there is nothing to do.
build() {
  local log
  if [[ ! -f build/build.ninja ]]; then
    echo "Building; the first time takes a few minutes" >&2
    log=$(cmake --preset release 2>&1) || { echo "$log" >&2; return 1; }
  fi
  # More compilers than cores only compete for memory.
  cmake --build build --parallel "$(getconf _NPROCESSORS_ONLN)" --target "$@" </dev/null |
    { grep --line-buffered -vE 'no work to do|Re-checking globbed' || true; } >&2
}
