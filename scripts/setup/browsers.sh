# shellcheck shell=bash
# The browsers that the tests drive.

# Usage: debian_offers PACKAGE
debian_offers() { has apt-get && { as_root apt-get update -qq; apt-get install --simulate "$1" &>/dev/null; }; }

# Usage: first_browser NAME...
# A snap cannot see a profile in the system's temporary folder. Ubuntu's own commands are scripts that start one.
first_browser() {
  local path
  while read -r path; do
    [[ $path == */snap/* ]] && continue
    [[ $(head -c 2 "$path" | tr -d '\0') == '#!' ]] && grep -q /snap/bin/ "$path" && continue
    echo "$path"
    return
  done < <(type -aP "$@" || true)
}

need_chromium() {
  CHROMIUM=${CHROMIUM:-$(first_browser chromium chromium-browser google-chrome)}
  export CHROMIUM
  [[ -n $CHROMIUM ]] && return
  say "Installing Chromium"
  # Debian's brings its libraries, which Playwright's does not. Ubuntu's is a snap, and has no chromium-common.
  debian_offers chromium-common || { within 120 playwright install chromium 2>/dev/null && return; }
  system_packages chromium
  CHROMIUM=$(type -P chromium)
}

# The whole of Chromium loads its own interface for each test, which takes longer than most tests do.
# The shell is the same engine without that interface. Where it cannot be had, the whole browser serves.
need_chromium_shell() {
  CHROMIUM_SHELL=${CHROMIUM_SHELL:-$(first_browser chromium-headless-shell)}
  if [[ -z $CHROMIUM_SHELL ]] && debian_offers chromium-headless-shell; then
    system_packages chromium-headless-shell
    CHROMIUM_SHELL=$(type -P chromium-headless-shell)
  fi
  export CHROMIUM_SHELL
}

# Where one cannot be had, as WebKit's driver on macOS, its tests are skipped and that is said.
need_other_browsers() {
  local firefoxes=(firefox-esr firefox /Applications/Firefox.app/Contents/MacOS/firefox)
  FIREFOX=${FIREFOX:-$(first_browser "${firefoxes[@]}")}
  if [[ -z $FIREFOX ]] && debian_offers firefox-esr; then
    system_packages firefox-esr
    FIREFOX=$(type -P firefox-esr)
  fi
  if ! { has WebKitWebDriver && has Xvfb; } && debian_offers webkit2gtk-driver; then
    system_packages webkit2gtk-driver xvfb
  fi
  WEBKIT_DRIVER=$(if has Xvfb; then type -P WebKitWebDriver || true; fi)
  export FIREFOX WEBKIT_DRIVER
  [[ -n $FIREFOX ]] || say "No Firefox was found but perhaps a snap, so its tests are skipped"
  [[ -n $WEBKIT_DRIVER ]] || say "WebKitWebDriver or Xvfb was not found, so WebKit's tests are skipped"
}
