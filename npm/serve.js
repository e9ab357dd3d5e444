#!/usr/bin/env node
// ketgraph-serve [PORT]

import { fileURLToPath } from "node:url";
import { serve } from "./server.js";

const site = fileURLToPath(new URL("./site", import.meta.url));
const [port, ...more] = process.argv.slice(2);
if (more.length || (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 2 ** 16))) {
  console.error(`Usage: ketgraph-serve [PORT]\nServes the page on this machine. To host it elsewhere, copy ${site}`);
  process.exit(port === "--help" || port === "-h" ? 0 : 2);
}
serve(site, port);
