// The service worker. It answers from the network when that is quick, so that a corrected page arrives at once,
// and otherwise from the copy that it made when it was installed.

declare const self: ServiceWorkerGlobalScope;

/** Filled in by build.js. The version is a hash of the files, so that any change installs a new copy. */
declare const BUILD: { version: string; files: string[] };

const cachePrefix = `edgewave ${self.registration.scope} `;
const cacheName = cachePrefix + BUILD.version;
const patienceMilliseconds = 2000;

async function install(): Promise<void> {
  const cache = await caches.open(cacheName);
  await cache.addAll(["./", ...BUILD.files].map((file) => new Request(file, { cache: "reload" })));
  await self.skipWaiting();
}

async function dropOlderCopies(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(cachePrefix) && name !== cacheName);
  await Promise.all(older.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function answer(request: Request): Promise<Response> {
  const copy = await caches.match(request, { cacheName, ignoreSearch: true });
  if (!copy) return fetch(request);
  const fresh = fetch(request).then(
    (response) => (response.ok ? response : copy),
    () => copy,
  );
  return Promise.race([fresh, new Promise<Response>((resolve) => setTimeout(resolve, patienceMilliseconds, copy))]);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(dropOlderCopies()));
self.addEventListener("fetch", (event) => event.respondWith(answer(event.request)));

export {};
