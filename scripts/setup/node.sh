# shellcheck shell=bash
# A Node.js that is new enough, and the npm packages.

NODE_VERSION=20.19

need_node() {
  { has node && has npm; } || system_packages nodejs npm
  at_least "$NODE_VERSION" node && return
  say "Ketgraph needs Node.js $NODE_VERSION, and this is $(version_of node). Installing a newer one into .tools"
  npm install --prefix .tools/node --no-audit --no-fund "node@^$NODE_VERSION" >&2 || true
  hash -r
  at_least "$NODE_VERSION" node || fail "Ketgraph needs Node.js $NODE_VERSION or later, and $(command -v node) is $(version_of node)."
}

need_node_packages() {
  [[ node_modules/.package-lock.json -nt package-lock.json ]] && return
  say "Installing the npm packages"
  npm ci --no-audit --no-fund
}
