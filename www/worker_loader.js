// Starts a worker. The page's first message names its script and its module, and the build that it expects.
self.onmessage = (/** @type {MessageEvent<[string, string, string]>} */ { data: [script, module, build] }) => {
  // The files have fixed names, so the build number keeps a cache from serving older ones.
  const fresh = (/** @type {string} */ url) => (url.startsWith("data:") ? url : `${url}?${build}`);
  importScripts(fresh(script));
  // A rejected promise would not reach the page; an error does.
  wasm_bindgen({ module_or_path: fresh(module) }).catch(reportError);
};
