/** Defined by the script that wasm-bindgen writes for a worker. */
declare function wasm_bindgen(options: { module_or_path: string }): Promise<unknown>;

/** Put before the service worker by scripts/package-site.js. */
declare const SITE: { version: string; files: Record<string, string> };

interface Window {
  /** Gives each file with its path. Defined in dropped-files.js, for the page to call. */
  ketgraphDroppedFiles(transfer: DataTransfer): Promise<[string, File][]>;
}
