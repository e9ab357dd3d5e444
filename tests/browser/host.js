// A stand-in for somebody's web host, whose habits a test can change.

import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { mediaType } from "../../npm/media-types.js";

/** `files` lie over the `folder`; one that is null is missing. `redirect` and `typeOf` may give another address or type for a path. */
export async function startHost(habits = {}) {
  const host = { folder: "dist", files: {}, headers: {}, status: 200, redirect: () => undefined, typeOf: () => undefined, ...habits };
  const onDisk = (path) => (host.folder && existsSync(join(host.folder, path)) ? readFileSync(join(host.folder, path)) : null);
  const server = createServer((request, response) => {
    const path = new URL(request.url, "http://localhost").pathname.slice(1) || "index.html";
    if (host.status !== 200) return response.writeHead(host.status).end("Unavailable");
    if (host.redirect(path)) return response.writeHead(302, { Location: host.redirect(path) }).end();
    const body = path in host.files ? host.files[path] : onDisk(path);
    if (body === null) return response.writeHead(404).end("Not found");
    response.writeHead(200, { "Content-Type": host.typeOf(path) ?? mediaType(path), ...host.headers }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  host.url = `http://127.0.0.1:${server.address().port}/`;
  host.stop = () => {
    server.close();
    server.closeAllConnections();
  };
  return host;
}
