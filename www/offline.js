// The service worker. Packaging puts `SITE` before this: the build's version, and each file's digest.
//
// A build is stored whole or not at all, and serves until no other page of it is open, so old and new files never mix.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const scope = worker.registration.scope;
const cacheName = `ketgraph ${scope} ${SITE.version}`;
const PAGE = "index.html";
const GONE = [404, 410];
const PATIENCE_MILLISECONDS = 1500;
// Teachers add and edit these on their own site, so they are fetched afresh when possible.
const isLesson = (/** @type {string} */ path) => path.startsWith("lessons/");

async function store() {
  const request = (/** @type {string} */ path, integrity = "") => new Request(scope + path, { cache: "no-cache", integrity });
  const cache = await caches.open(cacheName);
  const paths = Object.keys(SITE.files);
  // A host may add to the page, so that is known by the version in it, and not by a digest.
  const page = await fetch(request(PAGE));
  if (!(await page.clone().text()).includes(SITE.version)) throw new Error("The page is from another build.");
  await cache.addAll(paths.filter((path) => !isLesson(path)).map((path) => request(path, SITE.files[path])));
  await cache.put(scope + PAGE, page);
  await Promise.allSettled(paths.filter(isLesson).map((path) => cache.add(request(path))));
}

async function forgetBuilds(/** @type {string} */ except) {
  const names = (await caches.keys()).filter((name) => name.startsWith(`ketgraph ${scope} `) && name !== except);
  await Promise.all(names.map((name) => caches.delete(name)));
}

async function takeOverIfAlone() {
  const pages = await worker.clients.matchAll({ includeUncontrolled: true });
  if (pages.filter((page) => page.url.startsWith(scope)).length <= 1) await worker.skipWaiting();
}

/** Whether something else now lives at this address, as the next project on localhost does. */
async function hasMovedOut() {
  const ask = async () => {
    const response = await fetch(worker.location.href, { cache: "no-store", redirect: "manual" });
    return GONE.includes(response.status) || (response.ok && !(await response.text()).includes("const SITE ="));
  };
  return Promise.race([ask().catch(() => false), new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS, false))]);
}

async function respond(/** @type {Request} */ request, /** @type {string} */ path) {
  if (request.mode === "navigate" && (await hasMovedOut())) {
    await Promise.all([worker.registration.unregister(), forgetBuilds("")]);
    return fetch(request);
  }
  const stored = await caches.match(scope + path, { cacheName });
  const fresh = isLesson(path) ? await fetch(request.url, { cache: "no-cache" }).catch(() => undefined) : undefined;
  if (fresh?.ok) await (await caches.open(cacheName)).put(scope + path, fresh.clone());
  // Only "not found" says that the teacher has removed a lesson. Any other failure is the host's.
  const response = fresh && (fresh.ok || GONE.includes(fresh.status)) ? fresh : (stored ?? fresh);
  // A host may have redirected index.html, and a page may not be answered with a redirected response.
  return response?.redirected ? new Response(response.body, response) : (response ?? fetch(request));
}

worker.addEventListener("install", (event) => event.waitUntil(store()));
worker.addEventListener("activate", (event) => event.waitUntil(forgetBuilds(cacheName).then(() => worker.clients.claim())));
worker.addEventListener("message", (event) => event.waitUntil(takeOverIfAlone()));
worker.addEventListener("fetch", (event) => {
  const path = event.request.url.slice(scope.length).split(/[?#]/)[0] || PAGE;
  const isOurs = path === PAGE || path in SITE.files || isLesson(path);
  if (event.request.url.startsWith(scope) && isOurs) event.respondWith(respond(event.request, path));
});
