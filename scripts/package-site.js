// Finishes a built site: writes the one-file edition, the SCORM package and the service worker.
// node scripts/package-site.js FOLDER

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { minify } from "terser";
import { scormPackage } from "../www/scorm-package.js";
import { mediaType } from "../npm/media-types.js";

const LICENCES = ["fonts/LICENSE-Source-Sans", "fonts/LICENSE-Source-Serif", "fonts/LICENSE-STIX-Two-Math", "data/LICENSE-PyKEEN", "data/LICENSE-world-countries", "LICENSE-fflate"];
const NOT_FOR_THE_PAGE = /^(data\/|index\.html|offline\.js|ketgraph\.html|ketgraph-scorm\.zip)|LICENSE|README|\.tgz$/;
const folder = process.argv[2] ?? "dist";
const read = (/** @type {string} */ path) => readFileSync(join(folder, path));
const write = (/** @type {string} */ path, /** @type {string | Uint8Array} */ content) => writeFileSync(join(folder, path), content);
const dataUrl = (/** @type {string} */ path) => `data:${mediaType(path)};base64,${read(path).toString("base64")}`;
const digest = (/** @type {Buffer | string} */ content, /** @type {"base64" | "hex"} */ form) => createHash("sha256").update(content).digest(form);

/** @returns {string[]} */
function filesUnder(prefix = "") {
  const expand = (/** @type {string} */ path) => (statSync(join(folder, path)).isDirectory() ? filesUnder(`${path}/`) : [path]);
  return readdirSync(join(folder, prefix)).sort().flatMap((name) => expand(prefix + name));
}

write("fflate.js", (await minify(readFileSync("node_modules/fflate/esm/browser.js", "utf8"), { module: true })).code ?? "");
write("LICENSE-fflate", readFileSync("node_modules/fflate/LICENSE"));
const paths = filesUnder().filter((path) => !NOT_FOR_THE_PAGE.test(path));
const page = read("index.html").toString().replace(/<meta name="offline"[^>]*>/, "");

/** A host's policy may forbid scripts from data: addresses, so the page's own script is written out in place of its import. */
function withScriptInPlace(/** @type {string} */ html, /** @type {string} */ path) {
  const code = read(path).toString().replace(/export\s*\{[^}]*?(\w+) as default[^}]*\};?/, ";const init = $1;");
  const filled = html.replace(/import init, [^;]*;\s*window.wasmBindings = bindings;/, () => code);
  if (filled === html || /<\/script|<!--/i.test(code) || !code.includes("const init = ")) throw new Error(`${path} cannot be put in the page.`);
  return filled;
}

/** Files that the page's head names are written in their place; the rest are listed for it to look up. */
function inOneFile() {
  const [head, body] = page.replace(/<link rel="(module)?preload"[^>]*>/g, "").replace(/ integrity="[^"]*"/g, "").split("</head>");
  /** @type {Record<string, string>} */
  const assets = {};
  // A module is named after its address, and Firefox stalls on stack traces that hold megabytes of it. Bytes have no name.
  let filled = head.replace(/module_or_path: ('[^']+')/, "module_or_path: fetch($1).then((file) => file.arrayBuffer())");
  const script = paths.find((path) => /^app-.*\.js$/.test(path)) ?? "";
  // That worker only shortens the download before the site's first answer.
  for (const path of paths.filter((path) => !path.startsWith("first_answers") && path !== script)) {
    const mention = new RegExp(`(?<=["'])(\\./)?${path.replaceAll(".", "\\.")}(?=["'])`, "g");
    if (mention.test(head)) filled = filled.replace(mention, () => dataUrl(path));
    else assets[path] = dataUrl(path);
  }
  const notices = `<template id="licences">${LICENCES.map(read).join("\n").replaceAll("<", "&lt;")}</template>`;
  return `${withScriptInPlace(filled, script)}<script>window.ketgraphAssets = ${JSON.stringify(assets)};</script>${notices}</head>${body}`;
}

const singleFile = inOneFile();
write("ketgraph.html", singleFile);
write("ketgraph-scorm.zip", scormPackage(singleFile, [], zipSync));
const files = Object.fromEntries(paths.map((path) => [path, `sha256-${digest(read(path), "base64")}`]));
const version = digest(page + JSON.stringify(files), "hex");
write("index.html", page.replace("</head>", `<meta name="offline" content="${version}" /></head>`));
write("offline.js", `const SITE = ${JSON.stringify({ version, files })};\n${readFileSync("www/offline.js", "utf8")}`);
