/** Defined by the script that wasm-bindgen writes for a worker. */
declare function wasm_bindgen(options: { module_or_path: string }): Promise<unknown>;

/** Put before the service worker by scripts/package-site.js. */
declare const SITE: { version: string; files: Record<string, string> };
