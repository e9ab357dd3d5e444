# shellcheck shell=bash
# The browsers that the tests drive.

need_chromium() {
  CHROMIUM=${CHROMIUM:-$(type -P chromium chromium-browser google-chrome | head -1 || true)}
  export CHROMIUM
  [[ -n $CHROMIUM ]] && return
  say "Installing Chromium"
  within 120 playwright install chromium 2>/dev/null && return
  system_packages chromium
  CHROMIUM=$(type -P chromium)
}

# Usage: debian_offers PACKAGE
debian_offers() { has apt-get && { as_root apt-get update -qq; apt-get install --simulate "$1" &>/dev/null; }; }

# Where one cannot be had, as WebKit's driver on macOS, its tests are skipped and that is said.
need_other_browsers() {
  local firefoxes=(firefox-esr firefox /Applications/Firefox.app/Contents/MacOS/firefox)
  FIREFOX=${FIREFOX:-$(type -P "${firefoxes[@]}" | head -1 || true)}
  if [[ -z $FIREFOX ]] && debian_offers firefox-esr; then
    system_packages firefox-esr
    FIREFOX=$(type -P firefox-esr)
  fi
  if ! { has WebKitWebDriver && has Xvfb; } && debian_offers webkit2gtk-driver; then
    system_packages webkit2gtk-driver xvfb
  fi
  WEBKIT_DRIVER=$(if has Xvfb; then type -P WebKitWebDriver || true; fi)
  export FIREFOX WEBKIT_DRIVER
  [[ -n $FIREFOX ]] || say "Firefox was not found, so its tests are skipped"
  [[ -n $WEBKIT_DRIVER ]] || say "WebKitWebDriver or Xvfb was not found, so WebKit's tests are skipped"
}
