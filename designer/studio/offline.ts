// A service worker that lets the studio's own page load while the gateway that serves it is down.

/** Filled in by the build. */
declare const STUDIO: { version: string; files: string[] };

interface WorkerEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const worker = self as unknown as {
  skipWaiting(): Promise<void>;
  clients: { claim(): Promise<void> };
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const cachePrefix = 'jolt-studio-';
const cacheName = cachePrefix + STUDIO.version;
const addresses = new Set(STUDIO.files.map((file) => new URL(file, location.href).href));

async function dropOldCaches(): Promise<void> {
  for (const name of await caches.keys()) {
    if (name.startsWith(cachePrefix) && name !== cacheName) await caches.delete(name);
  }
}

/** The network comes first, so whatever answers at this address next is never hidden. */
async function fetchOrRecall(request: Request, address: string): Promise<Response> {
  const response = await fetch(request).catch(() => Response.error());
  if (response.type !== 'error' && response.status < 500) return response;
  return (await caches.match(address, { cacheName, ignoreVary: true })) ?? response;
}

worker.addEventListener('install', (event) => {
  const filled = caches.open(cacheName).then((cache) => cache.addAll([...addresses]));
  event.waitUntil(filled.then(() => worker.skipWaiting()));
});

worker.addEventListener('activate', (event) =>
  event.waitUntil(dropOldCaches().then(() => worker.clients.claim())),
);

worker.addEventListener('fetch', (event) => {
  const address = event.request.url.replace(/[?#].*/, '');
  if (addresses.has(address)) event.respondWith(fetchOrRecall(event.request, address));
});

export {};
