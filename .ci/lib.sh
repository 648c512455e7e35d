# shellcheck shell=bash
# What the CI scripts share. They run from the repository root.
set -euo pipefail

# apt_install PACKAGE...: installs the Debian packages that are missing.
apt_install() {
  local missing=() package as_root=()
  for package in "$@"; do
    dpkg-query -W -f='${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  [ "$(id -u)" -eq 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# pip_install ARGUMENT...: installs into CI's own Python environment, and puts that first on PATH.
pip_install() {
  local environment=${QGRID_CI_VENV:-$PWD/.build/venv}
  [ -x "$environment/bin/pip" ] || python3 -m venv "$environment"
  export PATH="$environment/bin:$PATH"
  pip install --quiet "$@"
}
