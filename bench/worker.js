// Talks to a worker of the built site directly, as the page does. Shared with the browser tests.

/** @typedef {import("@playwright/test").Page} Page */

/**
 * Sends requests in turn to a new worker. Gives each reply with its time in milliseconds and the worker's memory.
 * With `file`, the bytes of a triple file, that is read first and its graph travels with every request.
 *
 * @param {Page} page
 * @param {"worker" | "workshop"} binary
 * @param {unknown[]} requests
 * @param {{ name: string, base64: string }} [file]
 * @returns {Promise<{ reply: any, milliseconds: number, memory: number }[]>}
 */
export function converse(page, binary, requests, file) {
  return page.evaluate(
    async ({ binary, requests, file }) => {
      const worker = new Worker("./worker_loader.js");
      /** @returns {Promise<any[]>} */
      const send = (/** @type {unknown[]} */ message) =>
        new Promise((resolve, reject) => {
          worker.onerror = (event) => reject(new Error(event.message));
          worker.onmessage = ({ data }) => {
            if (data[0].Refused) reject(new Error(data[0].Refused));
            if (data[0].Ready || data[0].Done) resolve(data);
          };
          worker.postMessage(message);
        });
      await send([`./${binary}.js`, `./${binary}_bg.wasm`, "probe"]);
      const blobs = [];
      if (file) {
        const bytes = Uint8Array.from(atob(file.base64), (byte) => byte.charCodeAt(0));
        blobs.push((await send([{ Read: { names: [file.name], options: [] } }, [new Blob([bytes])]]))[1]);
      }
      const replies = [];
      for (const request of requests) {
        const start = performance.now();
        const [message, , memory] = await send([request, blobs]);
        replies.push({ reply: message.Done, milliseconds: performance.now() - start, memory });
      }
      worker.terminate();
      return replies;
    },
    { binary, requests, file },
  );
}

/** Settings as the workers take them, from the form that links have. */
export const settings = (/** @type {string} */ link) => [...new URLSearchParams(link)];
