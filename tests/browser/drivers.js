// Chromium, Firefox and WebKit behind the few calls that every one of their drivers has.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { userInfo } from "node:os";
import { chromium, expect } from "@playwright/test";
import puppeteer from "puppeteer-core";

async function byPuppeteer(options) {
  const browser = await puppeteer.launch({ ...options, defaultViewport: { width: 1280, height: 900 } });
  const page = await browser.newPage();
  return {
    go: (url) => page.goto(url),
    run: (action, ...values) => page.evaluate(action, ...values),
    pressKey: (key) => page.keyboard.press(key),
    clickAt: (x, y) => page.mouse.click(x, y),
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** WebKitGTK has no headless mode, so it gets a display of its own. */
async function webkit() {
  const display = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1280x900x24"], { stdio: ["ignore", "pipe", "ignore"] });
  const port = await freePort();
  const env = { ...process.env, DISPLAY: `:${String(await once(display.stdout, "data")).trim()}`, WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
  const driver = spawn(process.env.WEBKIT_DRIVER, [`--port=${port}`], { env, stdio: "ignore" });
  const call = async (method, path, body) => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  await expect(() => call("GET", "/status")).toPass();
  const session = `/session/${(await call("POST", "/session", { capabilities: {} })).sessionId}`;
  const perform = (type, actions) => call("POST", `${session}/actions`, { actions: [{ type, id: type, actions }] });
  return {
    pressKey: (value) => perform("key", ["keyDown", "keyUp"].map((type) => ({ type, value }))),
    clickAt: (x, y) => perform("pointer", [{ type: "pointerMove", x, y }, ...["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }))]),
    go: (url) => call("POST", `${session}/url`, { url }),
    run: (action, ...args) => call("POST", `${session}/execute/sync`, { script: `return (${action})(...arguments)`, args }),
    close: () => call("DELETE", session).finally(() => [driver, display].forEach((child) => child.kill())),
  };
}

/** It refuses to run as root while the home folder is another user's, as in a workflow's container. */
function firefox() {
  const HOME = process.getuid?.() === 0 ? userInfo().homedir : process.env.HOME;
  return byPuppeteer({ browser: "firefox", executablePath: process.env.FIREFOX, env: { ...process.env, HOME } });
}

/** Each is undefined where it is not installed. */
export const ENGINES = {
  // Its sandbox cannot start under root.
  Chromium: () => byPuppeteer({ executablePath: process.env.CHROMIUM || chromium.executablePath(), args: process.getuid?.() === 0 ? ["--no-sandbox"] : [] }),
  Firefox: process.env.FIREFOX ? firefox : undefined,
  WebKit: process.env.WEBKIT_DRIVER ? webkit : undefined,
};
