// Starts a worker. The page's first message has the address of its script, and its module: compiled, as bytes or as an address.
self.onmessage = (/** @type {MessageEvent<[string, WebAssembly.Module | ArrayBuffer | string]>} */ { data: [script, module] }) => {
  importScripts(script);
  // A rejected promise would not reach the page; an error does.
  wasm_bindgen({ module_or_path: module }).catch(reportError);
};
