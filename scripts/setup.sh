# shellcheck shell=bash
# Sourced by ./run. Each need_ function skips what is there and says what it installs.
# Tools go into .tools/ and node_modules/; only Rust, Node, Python and the browsers are installed outside the project.

RUSTUP_BIN=${CARGO_HOME:-$HOME/.cargo}/bin
export PATH="$PWD/.tools/bin:$PWD/.tools/node/node_modules/.bin:$PWD/node_modules/.bin:$PATH:$RUSTUP_BIN"

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }
as_root() { if [[ $EUID == 0 ]]; then "$@"; else sudo "$@"; fi; }

# The first number such as 1.95 that a command prints with --version, or 0.0.
version_of() { { "$@" --version 2>/dev/null || true; echo 0.0; } | grep -oE '[0-9]+\.[0-9]+' | sed -n 1p; }

# Usage: at_least 1.95 COMMAND...
at_least() {
  local found
  found=$(version_of "${@:2}")
  ((${found%.*} > ${1%.*} || (${found%.*} == ${1%.*} && ${found#*.} >= ${1#*.})))
}

# Usage: within SECONDS COMMAND... macOS has no `timeout`, but it has Perl.
within() { perl -e 'alarm shift; exec @ARGV or exit 127' "$@"; }

system_packages() {
  has apt-get || fail "Install these with your package manager, then run this again: $*"
  say "Installing system packages: $*"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >/dev/null
}

source scripts/setup/rust.sh
source scripts/setup/build-tools.sh
source scripts/setup/node.sh
source scripts/setup/python.sh
source scripts/setup/browsers.sh

# What may be too old is checked before anything slow begins.
need_site_tools() {
  need_node
  need_rust
  need_wasm_target
  need_node_packages
  need_trunk
  need_wasm_bindgen
}

need_wheel_tools() {
  need_python
  need_rust
  need_python_packages wheel-python python/build-requirements.txt
}

need_test_tools() {
  need_python
  need_site_tools
  need_python_packages test-python tests/requirements.txt
  { cargo fmt --version && cargo clippy --version; } &>/dev/null || rustup component add rustfmt clippy
  has shellcheck || system_packages shellcheck
  need_chromium
  need_chromium_shell
  need_other_browsers
}

need_bench_tools() {
  need_python
  need_site_tools
  need_chromium
  need_python_packages python bench/requirements.txt
  [[ -d .tools/peers/node_modules/quantum-circuit ]] && return
  say "Installing the npm peer into .tools"
  npm install --prefix .tools/peers --no-audit --no-fund quantum-circuit@0.9.250 >&2
}
