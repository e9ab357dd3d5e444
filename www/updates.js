// Sets up offline use once the first answer is there, and brings updates in. The other half is offline.js.

(async () => {
  // Only a packaged site has this mark; a development server must not be cached.
  if (!document.querySelector("meta[name=offline]")) return;
  const { serviceWorker } = navigator;
  const wasStored = Boolean(serviceWorker.controller);

  function follow(/** @type {ServiceWorkerRegistration} */ registration) {
    const newer = registration.installing;
    let isWhole = false;
    const useNow = () => registration.unregister().then(() => location.reload());
    newer?.addEventListener("statechange", () => {
      if (!wasStored || isWhole || !["installed", "redundant"].includes(newer.state)) return;
      isWhole = newer.state === "installed";
      const text = isWhole
        ? "A newer Ketgraph is ready. It starts at the next reload, once no other tab has this site open."
        : "This is a stored copy of Ketgraph. The site has a newer one, which could not be stored whole.";
      const button = Object.assign(document.createElement("button"), { textContent: "Use the newer one", onclick: useNow });
      window.ketgraphNotice("update", text, ...(isWhole ? [] : [button]));
    });
  }

  const known = await serviceWorker.getRegistration();
  if (known && wasStored) {
    serviceWorker.addEventListener("controllerchange", () => location.reload());
    known.waiting?.postMessage("take over if alone");
    known.addEventListener("updatefound", () => follow(known));
    follow(known);
  }
  do await new Promise((resolve) => setTimeout(resolve, 1500));
  while (!document.querySelector("main[data-busy=false]"));
  const registration = await serviceWorker.register("offline.js");
  if (wasStored) await registration.update();
  // It fails on plain HTTP, in a sandboxed frame or offline. The page works on without it.
})().catch(console.info);
