# shellcheck shell=bash
# A Python that is new enough, for the tests and the benchmarks. Building the site needs none.

PYTHON_VERSION=3.11

need_python() {
  has python3 || system_packages python3 python3-venv
  for PYTHON in python3 python3.13 python3.12 python3.11; do
    at_least "$PYTHON_VERSION" "$PYTHON" && return
  done
  fail "The tests and benchmarks need Python $PYTHON_VERSION or later, and $(command -v python3) is $(version_of python3)."
}

# Usage: need_python_packages NAME REQUIREMENTS. Each has its own environment, as they need different versions of Qiskit.
need_python_packages() {
  local environment=$PWD/.tools/$1
  PATH="$environment/bin:$PATH"
  hash -r
  cmp -s "$2" "$environment/requirements.txt" && return
  say "Installing the Python packages of $2 into .tools"
  if ! at_least "$PYTHON_VERSION" "$environment/bin/python"; then
    "$PYTHON" -c 'import ensurepip' 2>/dev/null || system_packages "$PYTHON-venv"
    "$PYTHON" -m venv --clear "$environment"
  fi
  "$environment/bin/pip" install -q --disable-pip-version-check -r "$2"
  cp "$2" "$environment/requirements.txt"
}
