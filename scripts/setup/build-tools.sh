# shellcheck shell=bash
# Trunk and wasm-bindgen: their published binaries where those check out, or else compiled.

TRUNK_VERSION=0.21.14
# KETGRAPH_RELEASES names a mirror with the same paths.
RELEASES=${KETGRAPH_RELEASES:-https://github.com}

is_installed() { [[ "$("$1" --version 2>/dev/null) " == *" $2 "* ]]; }

published_platform() {
  local processor
  processor=$(uname -m)
  [[ $processor == arm64 ]] && processor=aarch64
  case $(uname -s) in
    Linux) echo "$processor-unknown-linux-musl" ;;
    Darwin) echo "$processor-apple-darwin" ;;
    *) echo "$processor-unpublished" ;;
  esac
}

sha256_of() { if has sha256sum; then sha256sum "$1"; else shasum -a 256 "$1"; fi | cut -c1-64; }
download() { curl --fail --silent --location --connect-timeout 10 --max-time 300 --output "$2" "$1"; }

# Usage: unpack_published COMMAND VERSION ARCHIVE-URL CHECKSUM-ENDING FOLDER
# The checksum comes from the same release, so it shows a damaged download and not a forged release.
unpack_published() {
  local binary
  { download "$3" "$5/archive" && download "$3$4" "$5/checksum"; } || { say "It could not be downloaded"; return 1; }
  [[ $(sha256_of "$5/archive") == "$(head -c 64 "$5/checksum")" ]] || { say "It does not match its checksum"; return 1; }
  tar -xzf "$5/archive" -C "$5" || return 1
  binary=$(find "$5" -type f -name "$1")
  is_installed "$binary" "$2" || { say "It does not run on this machine"; return 1; }
  mkdir -p .tools/bin && mv "$binary" .tools/bin/
}

# Usage: need_tool COMMAND VERSION ARCHIVE-URL CHECKSUM-ENDING CARGO-INSTALL-ARGUMENT...
need_tool() {
  is_installed "$1" "$2" && return
  local folder
  folder=$(mktemp -d)
  say "Fetching the published $1 $2"
  if ! unpack_published "${@:1:4}" "$folder"; then
    say "Compiling $1 into .tools instead (a few minutes, once)"
    cargo install --force --root .tools --version "$2" "${@:5}"
  fi
  rm -rf "$folder"
  hash -r
}

# It only runs other tools, so it needs no optimising, and it downloads nothing here, so it needs no TLS.
need_trunk() {
  local archive
  archive=$RELEASES/trunk-rs/trunk/releases/download/v$TRUNK_VERSION/trunk-$(published_platform).tar.gz
  CARGO_PROFILE_DEV_DEBUG=false need_tool trunk "$TRUNK_VERSION" "$archive" .sha256 trunk --locked --no-default-features --debug
}

need_wasm_bindgen() {
  local version archive
  version=$(grep -A1 '^name = "wasm-bindgen"$' Cargo.lock | tail -1 | cut -d'"' -f2)
  archive=$RELEASES/wasm-bindgen/wasm-bindgen/releases/download/$version/wasm-bindgen-$version-$(published_platform).tar.gz
  CARGO_PROFILE_RELEASE_OPT_LEVEL=1 need_tool wasm-bindgen "$version" "$archive" .sha256sum wasm-bindgen-cli --bin wasm-bindgen
}
