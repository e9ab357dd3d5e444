// The service worker. Packaging puts `SITE` before this: the build's version, and each file's digest.
//
// A build is stored whole or not at all, and serves until no page of it is open, so old and new files never mix.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const scope = worker.registration.scope;
const cacheName = `ketgraph ${scope} ${SITE.version}`;
// Teachers add and edit these on their own site, so they are fetched afresh when possible.
const isLesson = (/** @type {string} */ path) => path.startsWith("lessons/");

async function store() {
  const request = (/** @type {[string, string]} */ [path, integrity]) =>
    new Request(scope + path, { cache: "no-cache", integrity: isLesson(path) ? "" : integrity });
  const [cache, requests] = [await caches.open(cacheName), Object.entries(SITE.files).map(request)];
  await cache.addAll(requests.filter((request) => request.integrity));
  await Promise.allSettled(requests.filter((request) => !request.integrity).map((request) => cache.add(request)));
}

async function takeOver() {
  const older = (await caches.keys()).filter((name) => name.startsWith(`ketgraph ${scope} `) && name !== cacheName);
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

async function respond(/** @type {Request} */ request, /** @type {string} */ path) {
  // A reload keeps its tab open, so the newer build would wait for ever.
  const newer = worker.registration.waiting;
  const isReload = request.mode === "navigate" && ["no-cache", "reload"].includes(request.cache);
  if (newer && isReload && (await worker.clients.matchAll()).length <= 1) {
    newer.postMessage("take over");
    return new Response("<script>location.reload()</script>", { headers: { "Content-Type": "text/html" } });
  }
  const cache = await caches.open(cacheName);
  const fresh = isLesson(path) ? await fetch(request).catch(() => undefined) : undefined;
  if (fresh?.ok) await cache.put(scope + path, fresh.clone());
  const stored = fresh ?? (await cache.match(scope + path));
  // A host may have redirected index.html, and a page may not be answered with a redirected response.
  return stored?.redirected ? new Response(stored.body, stored) : (stored ?? fetch(request));
}

worker.addEventListener("install", (event) => event.waitUntil(store()));
worker.addEventListener("activate", (event) => event.waitUntil(takeOver()));
worker.addEventListener("message", () => worker.skipWaiting());
worker.addEventListener("fetch", (event) => {
  const path = event.request.url.slice(scope.length).split(/[?#]/)[0] || "index.html";
  if (event.request.url.startsWith(scope) && (path in SITE.files || isLesson(path))) event.respondWith(respond(event.request, path));
});
