// Runs one of the site's web workers in a thread of Node.

import { readFileSync } from "node:fs";
import { runInThisContext } from "node:vm";
import { parentPort, workerData as binary } from "node:worker_threads";

const read = (/** @type {string} */ name) => readFileSync(new URL(`./site/${name}`, import.meta.url));
const scope = Object.assign(globalThis, {
  postMessage: (/** @type {unknown} */ message, /** @type {ArrayBuffer[]} */ handedOver) => parentPort?.postMessage(message, handedOver),
  onmessage: (/** @type {{ data: unknown }} */ event) => void event,
});
parentPort?.on("message", (data) => scope.onmessage({ data }));

const load = runInThisContext(`${read(`${binary}.js`)};wasm_bindgen`);
await load({ module_or_path: read(`${binary}_bg.wasm`) });
