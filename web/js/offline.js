// The service worker. It stores one release whole or not at all, and drops the others once that is done.

/**
 * @typedef {Event & {
 *   request: Request,
 *   waitUntil(work: Promise<unknown>): void,
 *   respondWith(response: Promise<Response>): void,
 * }} WorkerEvent
 * @typedef {{
 *   registration: { scope: string },
 *   clients: { claim(): Promise<void> },
 *   skipWaiting(): Promise<void>,
 *   addEventListener(name: string, listener: (event: WorkerEvent) => void): void,
 * }} Scope
 */
const worker = /** @type {Scope} */ (/** @type {unknown} */ (self));

/** A connection that has not answered in this many milliseconds is as good as none. */
const PATIENCE = 3000;
const home = worker.registration.scope;
const prefix = `ambang ${home} `;
const cacheName = prefix + RELEASE;
const page = `${home}index.html`;
// The packed copies are only for sandboxed frames, which have no service worker.
const stored = Object.values(FILES).flatMap((file) => (/\.(wasm|woff2)\.js$/.test(file) ? [] : [home + file]));

async function store() {
  const text = await (await fetch(page, { cache: "no-cache" })).text();
  if (!text.includes(RELEASE)) throw new Error("The page is of another release");
  const cache = await caches.open(cacheName);
  await cache.addAll(stored);
  await cache.put(page, new Response(text, { headers: { "Content-Type": "text/html; charset=utf-8" } }));
  await worker.skipWaiting();
}

async function dropOthers() {
  const others = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(others.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** The page comes from the network where there is one, so a new release shows at once. @param {Request} request */
async function latestPage(request) {
  const kept = await caches.match(page, { cacheName });
  const fresh = fetch(request);
  if (!kept) return fresh;
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE, kept));
  return Promise.race([fresh.then((response) => (response.status < 500 ? response : kept)).catch(() => kept), late]);
}

worker.addEventListener("install", (event) => event.waitUntil(store()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOthers()));
worker.addEventListener("fetch", (event) => {
  const address = event.request.url.replace(/[?#].*/, "");
  if (address === home || address === page) event.respondWith(latestPage(event.request));
  else if (stored.includes(address))
    event.respondWith(caches.match(address, { cacheName }).then((kept) => kept ?? fetch(event.request)));
});
