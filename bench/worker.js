// Talks to a worker directly, as the page does. Shared with the browser tests.

import { readFileSync } from "node:fs";

/** @typedef {import("@playwright/test").Page} Page */

/** A worker's script and its module. The kernels' worker is no part of the site, so its files are handed over whole. */
function addressesOf(/** @type {string} */ binary) {
  if (binary !== "kernels") return [`./${binary}.js`, `./${binary}_bg.wasm`];
  const built = (/** @type {string} */ name) => readFileSync(new URL(`../target/kernels/${name}`, import.meta.url), "base64");
  return [`data:text/javascript;base64,${built("kernels.js")}`, `data:application/wasm;base64,${built("kernels_bg.wasm")}`];
}

/**
 * Sends requests in turn to a new worker. Gives each reply with its time in milliseconds and the worker's memory.
 * With `files`, those are read first and their graph travels with every request.
 *
 * @param {Page} page
 * @param {"answers" | "analysis" | "kernels"} binary
 * @param {{ request: unknown, graph?: { data: string } }[]} requests
 * @param {{ name: string, base64: string }[]} [files]
 * @returns {Promise<{ reply: any, milliseconds: number, memory: number }[]>}
 */
export function converse(page, binary, requests, files) {
  return page.evaluate(
    async ({ addresses, requests, files }) => {
      const worker = new Worker("./worker_loader.js");
      const reader = new Worker("./worker_loader.js");
      /** @returns {Promise<any[]>} */
      const send = (/** @type {Worker} */ worker, /** @type {unknown[]} */ message) =>
        new Promise((resolve, reject) => {
          worker.onerror = (event) => reject(new Error(event.message));
          worker.onmessage = ({ data }) => {
            if (data[0].Refused || data[0].NeedsPool) reject(new Error(data[0].Refused ?? "This request needs the page's pool."));
            if (data[0].Ready || data[0].Done) resolve(data);
          };
          worker.postMessage(message);
        });
      await send(worker, addresses);
      const blobs = [];
      if (files) {
        await send(reader, ["./reader.js", "./reader_bg.wasm"]);
        const request = { names: files.map((file) => file.name), options: [] };
        const contents = files.map((file) => new Blob([Uint8Array.from(atob(file.base64), (byte) => byte.charCodeAt(0))]));
        blobs.push((await send(reader, [{ request }, contents]))[1]);
      }
      reader.terminate();
      const replies = [];
      for (const request of requests) {
        const start = performance.now();
        const [message, , memory] = await send(worker, [request, blobs]);
        replies.push({ reply: message.Done, milliseconds: performance.now() - start, memory });
      }
      worker.terminate();
      return replies;
    },
    { addresses: addressesOf(binary), requests, files },
  );
}

/** Settings as the workers take them, from the form that links have. */
export const settings = (/** @type {string} */ link) => [...new URLSearchParams(link)];
