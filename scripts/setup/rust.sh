# shellcheck shell=bash
# A Rust that is new enough, with the standard library for WebAssembly.

WASM=wasm32-unknown-unknown
RUST_VERSION=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)

has_new_rust() { at_least "$RUST_VERSION" cargo && at_least "$RUST_VERSION" rustc; }

# A system's own cargo may come before rustup's. Links put only Rust's tools first, as a toolchain's folder may be /usr/bin.
prefer_rustup() {
  local cargo tool links=$PWD/.tools/rust
  cargo=$(rustup which cargo 2>/dev/null) || return 0
  mkdir -p "$links"
  for tool in cargo cargo-clippy cargo-fmt clippy-driver rustc rustdoc rustfmt; do ln -sf "${cargo%/*}/$tool" "$links/$tool"; done
  PATH="$links:$PATH"
  hash -r
}

need_rust() {
  has cc || system_packages build-essential
  has_new_rust || prefer_rustup
  has_new_rust && return
  if has rustup; then
    say "Ketgraph needs Rust $RUST_VERSION, and this is $(version_of rustc). Updating rustup's stable toolchain"
    rustup toolchain install stable --no-self-update && export RUSTUP_TOOLCHAIN=stable
  else
    say "Ketgraph needs Rust $RUST_VERSION. Installing it with rustup"
    has curl || system_packages curl ca-certificates
    curl --proto '=https' -sSf https://sh.rustup.rs | sh -s -- -y --no-modify-path || true
  fi
  prefer_rustup
  has_new_rust || fail "Ketgraph needs Rust $RUST_VERSION or later, and $(command -v cargo || echo cargo) is $(version_of cargo). Install it with rustup."
}

# The test crate is needed to lint the tests for this target.
has_wasm_library() { compgen -G "$("$@" --print sysroot 2>/dev/null)/lib/rustlib/$WASM/lib/libtest-*" >/dev/null; }

use_toolchain() {
  export RUSTUP_TOOLCHAIN=$1
  prefer_rustup
}

need_wasm_target() {
  has_wasm_library rustc && return
  has rustup || fail "Rust's $WASM target is missing. Install rustup and run: rustup target add $WASM"
  has_wasm_library rustup run debian rustc && use_toolchain debian && return
  # The target goes to rustup's toolchain, so that one must be the one that builds.
  prefer_rustup
  need_rust
  has_wasm_library rustc && return
  say "Adding Rust's $WASM target"
  rustup target add "$WASM" && has_wasm_library rustc && return
  build_wasm_library_from_debian
  use_toolchain debian
}

build_wasm_library_from_debian() {
  has apt-get || fail "Rust's $WASM target is missing, and this did not add it: rustup target add $WASM"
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
