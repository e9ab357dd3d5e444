// A static file server for this machine only.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join, normalize } from "node:path";
import { mediaType } from "./media-types.js";

const FIRST_PORT = 8080;
const LAST_PORT = 8100;

/**
 * @param {string} folder
 * @param {string} [wantedPort] Without one, it takes the first that is free.
 * @param {string} prefix The path under which the site is, such as /course/.
 */
export function serve(folder, wantedPort, prefix = "/") {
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

  let port = Number(wantedPort || FIRST_PORT);
  server.on("listening", () => {
    const address = /** @type {import("node:net").AddressInfo} */ (server.address());
    console.log(`Ketgraph is at http://localhost:${address.port}${prefix}  (Ctrl-C stops it)`);
  });
  server.on("error", (/** @type {NodeJS.ErrnoException} */ error) => {
    if (error.code === "EADDRINUSE" && !wantedPort && port < LAST_PORT) {
      server.listen(++port, "127.0.0.1");
      return;
    }
    console.error(`Cannot serve on port ${port}: ${error.message}`);
    process.exit(1);
  });
  server.listen(port, "127.0.0.1");
}
