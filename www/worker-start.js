// Starts a worker for the page. A host's policy may forbid the single file's workers, as Canvas's can.
// Their code then runs on the page's own thread.

{
  /** @typedef {Pick<Worker, "onmessage" | "onerror" | "postMessage" | "terminate">} WorkerLike */

  let areForbidden = false;

  /** @returns {WorkerLike} */
  const onThisThread = () => {
    let isEnded = false;
    const fail = (/** @type {unknown} */ error) => isEnded || outer.onerror?.call(/** @type {any} */ (outer), new ErrorEvent("error", { error }));
    const deliver = (/** @type {{ onmessage: Function | null }} */ end, /** @type {unknown} */ data) => {
      new Promise((resolve) => setTimeout(resolve))
        .then(() => isEnded || end.onmessage?.({ data }))
        .catch(fail);
    };
    const load = async (/** @type {{ data: [string, ArrayBuffer | string] }} */ { data: [script, module] }) => {
      const code = await (await fetch(script)).text();
      // The page's own policy forbids eval, so the code comes as a script. It takes `inner` for its global scope.
      const element = document.createElement("script");
      element.textContent = `document.currentScript.run = (self, window, globalThis) => {${code}\n;return wasm_bindgen;};`;
      document.head.appendChild(element).remove();
      const start = Reflect.get(element, "run")(inner, undefined, inner);
      await start({ module_or_path: module });
    };
    const inner = { performance, crypto, onmessage: load, postMessage: (/** @type {unknown} */ data) => deliver(outer, data) };
    /** @type {WorkerLike} */
    const outer = { onmessage: null, onerror: null, postMessage: (data) => deliver(inner, data), terminate: () => void (isEnded = true) };
    return outer;
  };

  /** A policy's refusal is thrown by some browsers, and comes later as an error in others. */
  const withFallback = (/** @type {string} */ loader) => {
    /** The first message, until the worker has answered it. @type {unknown} */
    let greeting;
    let hasAnswered = false;
    /** @type {WorkerLike} */
    const facade = {
      onmessage: null,
      onerror: null,
      postMessage(message, /** @type {any} */ handedOver) {
        greeting ??= message;
        worker.postMessage(message, handedOver);
      },
      terminate: () => worker.terminate(),
    };
    const listenTo = (/** @type {WorkerLike} */ started) => {
      started.onmessage = function (event) {
        hasAnswered = true;
        facade.onmessage?.call(this, event);
      };
      started.onerror = function (event) {
        if (hasAnswered || !(started instanceof Worker)) return facade.onerror?.call(this, event);
        started.terminate();
        worker = fallBack();
        if (greeting) worker.postMessage(greeting);
      };
      return started;
    };
    const fallBack = () => {
      if (!areForbidden) window.ketgraphNotice("workers", "This host allows no background work, so the page pauses while it computes.");
      areForbidden = true;
      return listenTo(onThisThread());
    };
    const attempt = () => {
      try {
        return areForbidden ? fallBack() : listenTo(new Worker(loader));
      } catch {
        return fallBack();
      }
    };
    let worker = attempt();
    return facade;
  };

  /**
   * Workers come and go with each graph and each Cancel, so a binary is made ready only once.
   * @type {Map<string, Promise<WebAssembly.Module | ArrayBuffer | string>>}
   */
  const modules = new Map();

  /** A worker of the single file has an origin of its own, and cannot be given compiled code. It gets the bytes. */
  const prepare = async (/** @type {string} */ address) => {
    const file = fetch(address);
    return window.ketgraphAssets ? (await file).arrayBuffer() : WebAssembly.compileStreaming(file);
  };

  /** After a failure the worker gets the address. It copes with a wrong media type, and reports anything else. */
  const moduleAt = (/** @type {string} */ address) => {
    const leaveToWorker = () => {
      modules.delete(address);
      return address;
    };
    const module = modules.get(address) ?? prepare(address).catch(leaveToWorker);
    modules.set(address, module);
    return module;
  };

  window.ketgraphStartWorker = (binary, build) => {
    const assets = window.ketgraphAssets;
    // The files have fixed names, so the build number keeps a cache from serving older ones.
    const addressOf = (/** @type {string} */ name) => assets?.[name] ?? `./${name}?${build}`;
    const loader = addressOf("worker_loader.js");
    const worker = assets ? withFallback(loader) : new Worker(loader);
    moduleAt(addressOf(`${binary}_bg.wasm`)).then((module) => worker.postMessage([addressOf(`${binary}.js`), module]));
    return worker;
  };
}
