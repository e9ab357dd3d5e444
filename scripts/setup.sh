# shellcheck shell=bash
# Sourced by ./run. Each need_ function skips what is there and says what it installs.
# Tools go into .tools/ and node_modules/; only Rust, Node, Python and Chromium are installed outside the project.

WASM=wasm32-unknown-unknown
TRUNK_VERSION=0.21.14
export PATH="$PWD/.tools/bin:$PWD/.tools/python/bin:$PWD/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }
as_root() { if [[ $EUID == 0 ]]; then "$@"; else sudo "$@"; fi; }

system_packages() {
  has apt-get || fail "Install these with your package manager, then run this again: $*"
  say "Installing system packages: $*"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >/dev/null
}

need_rust() {
  has cc || system_packages build-essential
  has cargo && return
  say "Installing Rust with rustup"
  has curl || system_packages curl ca-certificates
  curl --proto '=https' -sSf https://sh.rustup.rs | sh -s -- -y --no-modify-path
}

# The test crate is needed to lint the tests for this target.
has_wasm_library() { compgen -G "$(rustc --print sysroot 2>/dev/null)/lib/rustlib/$WASM/lib/libtest-*" >/dev/null; }

need_wasm_target() {
  has_wasm_library && return
  if ! RUSTUP_TOOLCHAIN=debian has_wasm_library; then
    say "Adding Rust's $WASM target"
    has rustup && rustup target add "$WASM" && return
    build_wasm_library_from_debian
  fi
  export RUSTUP_TOOLCHAIN=debian
}

build_wasm_library_from_debian() {
  { has apt-get && has rustup; } || fail "Rust's $WASM target is missing. Install rustup and run: rustup target add $WASM"
  say "rustup cannot fetch the target. Instead this installs Debian's Rust, builds the target's standard library"
  say "into /usr/lib/rustlib, and links it as the rustup toolchain 'debian'."
  system_packages rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22
  local seed library=/usr/lib/rustlib/$WASM/lib linkers
  seed=$(mktemp -d)
  linkers=/usr/lib/rustlib/$(/usr/bin/rustc --print host-tuple)/bin
  (
    cd "$seed" || exit
    /usr/bin/cargo init -q --lib --name sysroot_seed --vcs none
    RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
      /usr/bin/cargo build -q --release --target "$WASM" --target-dir target -Zbuild-std=std,panic_abort,test
  )
  as_root rm -rf "$library"
  as_root mkdir -p "$library" "$linkers"
  as_root find "$seed/target/$WASM/release" \( -name '*.rlib' -o -name '*.rmeta' \) ! -name '*sysroot_seed*' \
    -exec cp -t "$library" {} +
  as_root ln -sf /usr/bin/lld-22 "$linkers/rust-lld"
  rustup toolchain link debian /usr
  rm -rf "$seed"
}

# Usage: need_crate COMMAND CRATE VERSION [cargo install flags]
need_crate() {
  [[ $("$1" --version 2>/dev/null) == *" $3"* ]] && return
  say "Installing $2 $3 into .tools (a few minutes, once)"
  CARGO_PROFILE_RELEASE_LTO=false CARGO_PROFILE_RELEASE_OPT_LEVEL=1 cargo install -q --root .tools "$2" --version "${@:3}"
  hash -r
}

need_node_packages() {
  { has node && has npm; } || system_packages nodejs npm
  [[ node_modules/.package-lock.json -nt package-lock.json ]] && return
  say "Installing the npm packages"
  npm ci --no-audit --no-fund
}

need_site_tools() {
  need_rust
  need_wasm_target
  need_node_packages
  need_crate trunk trunk "$TRUNK_VERSION" --locked --no-default-features --features rustls
  need_crate wasm-bindgen wasm-bindgen-cli "$(grep -A1 '^name = "wasm-bindgen"$' Cargo.lock | tail -1 | cut -d'"' -f2)"
}

need_chromium() {
  CHROMIUM=${CHROMIUM:-$(type -P chromium chromium-browser google-chrome | head -1 || true)}
  export CHROMIUM
  [[ -n $CHROMIUM ]] && return
  say "Installing Chromium"
  timeout 120 playwright install chromium 2>/dev/null && return
  system_packages chromium
  CHROMIUM=$(type -P chromium)
}

need_python_packages() {
  local stamp=.tools/python/${1//\//-}
  cmp -s "$1" "$stamp" && return
  say "Installing the Python packages of $1 into .tools"
  if [[ ! -x .tools/python/bin/pip ]]; then
    python3 -c 'import ensurepip' 2>/dev/null || system_packages python3 python3-venv
    python3 -m venv .tools/python
  fi
  .tools/python/bin/pip install -q --disable-pip-version-check -r "$1"
  cp "$1" "$stamp"
  hash -r
}

need_bench_tools() {
  need_chromium
  need_python_packages bench/requirements.txt
  [[ -d .tools/peers/node_modules/quantum-circuit ]] && return
  say "Installing the npm peer into .tools"
  npm install --prefix .tools/peers --no-audit --no-fund quantum-circuit@0.9.250 >&2
}

need_test_tools() {
  need_python_packages tests/qasm/requirements.txt
  { cargo fmt --version && cargo clippy --version; } &>/dev/null || rustup component add rustfmt clippy
  has shellcheck || system_packages shellcheck
  need_chromium
}
