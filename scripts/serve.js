// A static file server for this machine only: node scripts/serve.js FOLDER [PORT] [/sub/path/]

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join, normalize } from "node:path";
import { mediaType } from "./media-types.js";

const [folder = "dist", wantedPort, prefix = "/"] = process.argv.slice(2);

const server = createServer(async (request, response) => {
  try {
    const path = decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname);
    if (!path.startsWith(prefix)) throw new Error("outside the site");
    const file = normalize(`/${path.slice(prefix.length)}${path.endsWith("/") ? "index.html" : ""}`);
    const body = await readFile(join(folder, file));
    response.writeHead(200, { "Content-Type": mediaType(file) }).end(body);
  } catch {
    response.writeHead(404).end("Not found");
  }
});

let port = Number(wantedPort || 8080);
server.on("listening", () => console.log(`Ketgraph is at http://localhost:${port}${prefix}  (Ctrl-C stops it)`));
server.on("error", (/** @type {NodeJS.ErrnoException} */ error) => {
  if (error.code === "EADDRINUSE" && !wantedPort && port < 8100) {
    server.listen(++port, "127.0.0.1");
    return;
  }
  console.error(`Cannot serve on port ${port}: ${error.message}`);
  process.exit(1);
});
server.listen(port, "127.0.0.1");
