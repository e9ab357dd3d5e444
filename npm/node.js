// The module in Node, where the work is done in worker threads.

import { Worker } from "node:worker_threads";
import { openWith } from "./graph.js";

/** @type {import("./conversation.js").Start} */
function start(binary, { onMessage, onError }) {
  // A flag of the main program, such as --input-type, may not be allowed in a worker.
  const worker = new Worker(new URL("./node-worker.js", import.meta.url), { workerData: binary, execArgv: [] });
  worker.on("message", onMessage).on("error", onError);
  return {
    post: (message) => worker.postMessage(message),
    keepAlive: (isBusy) => (isBusy ? worker.ref() : worker.unref()),
    end: () => void worker.terminate(),
  };
}

/** @type {typeof import("./index.js").open} */
export const open = (source, settings, options) => openWith(start, source, settings, options);
