// The module in a browser, where the work is done in web workers.

import { openWith } from "./graph.js";

const NOT_FOUND =
  "Ketgraph's worker files were not found. In Vite 6 or 7, add `optimizeDeps: { exclude: ['ketgraph'] }` to the configuration. " +
  "With esbuild, use `--format=esm` and copy node_modules/ketgraph/site beside the bundle.";

/** Each address is written out, as bundlers look for this form to know which files to copy. */
function files() {
  try {
    return {
      reader: [new URL("./site/reader.js", import.meta.url), new URL("./site/reader_bg.wasm", import.meta.url)],
      analysis: [new URL("./site/analysis.js", import.meta.url), new URL("./site/analysis_bg.wasm", import.meta.url)],
    };
  } catch (cause) {
    // A bundle that is no module has no address of its own.
    throw new Error(NOT_FOUND, { cause });
  }
}

/** @type {import("./conversation.js").Start} */
function start(binary, { onMessage, onError }) {
  const [script, module] = files()[binary].map((address) => JSON.stringify(address.href));
  // A worker's own script must be from the page's origin, but it may import from any.
  const loader = `try { importScripts(${script}); } catch { throw new Error(${JSON.stringify(NOT_FOUND)}); }
    wasm_bindgen({ module_or_path: ${module} }).catch(reportError);`;
  const address = URL.createObjectURL(new Blob([loader], { type: "text/javascript" }));
  const worker = new Worker(address);
  worker.onmessage = (event) => onMessage(event.data);
  worker.onerror = (event) => {
    event.preventDefault();
    onError(new Error(`Ketgraph's worker failed: ${event.message ?? "the page may not allow workers from blob: addresses"}`));
  };
  const end = () => {
    worker.terminate();
    URL.revokeObjectURL(address);
  };
  return { post: (message) => worker.postMessage(message), end };
}

/** @type {typeof import("./index.js").open} */
export const open = (source, settings, options) => openWith(start, source, settings, options);
