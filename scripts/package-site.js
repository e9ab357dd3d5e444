// Finishes a built site: writes the one-file edition and the service worker. node scripts/package-site.js FOLDER

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { mediaType } from "./media-types.js";

const OFFLINE_MARK = '<meta name="offline" content="yes" />';
const folder = process.argv[2] ?? "dist";
const read = (/** @type {string} */ path) => readFileSync(join(folder, path));
const dataUrl = (/** @type {string} */ path) => `data:${mediaType(path)};base64,${read(path).toString("base64")}`;
const digest = (/** @type {Buffer | string} */ content) => createHash("sha256").update(content).digest("base64");

const paths = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => statSync(join(folder, path)).isFile() && !/^(data\/|offline\.js|ketgraph\.html)|LICENSE|README/.test(path))
  .sort();
const page = read("index.html").toString().replace(OFFLINE_MARK, "");

/** Files that the page names are written in their place; the rest are listed for it to look up. */
function inOneFile() {
  let html = page.replace(/<link rel="(module)?preload"[^>]*>/g, "").replace(/ integrity="[^"]*"/g, "");
  /** @type {Record<string, string>} */
  const assets = {};
  for (const path of paths.filter((path) => path !== "index.html")) {
    const mention = new RegExp(`(?<=["'])(\\./)?${path.replaceAll(".", "\\.")}(?=["'])`, "g");
    if (mention.test(html)) html = html.replace(mention, () => dataUrl(path));
    else assets[path] = dataUrl(path);
  }
  const licences = ["fonts/LICENSE-Source-Sans", "fonts/LICENSE-Source-Serif", "fonts/LICENSE-STIX-Two-Math", "data/LICENSE-PyKEEN", "data/LICENSE-world-countries"].map((path) => read(path).toString());
  const notices = `<template id="licences">${licences.join("\n").replaceAll("<", "&lt;")}</template>`;
  return html.replace("</head>", () => `<script>window.ketgraphAssets = ${JSON.stringify(assets)};</script>${notices}</head>`);
}

writeFileSync(join(folder, "ketgraph.html"), inOneFile());
writeFileSync(join(folder, "index.html"), page.replace("</head>", `${OFFLINE_MARK}</head>`));
const files = Object.fromEntries(paths.map((path) => [path, `sha256-${digest(read(path))}`]));
const site = { version: digest(JSON.stringify(files)), files };
writeFileSync(join(folder, "offline.js"), `const SITE = ${JSON.stringify(site)};\n${readFileSync("www/offline.js", "utf8")}`);
