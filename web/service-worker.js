// Lets the site open offline. All but the page itself is in a folder named after its contents, so it never goes stale.

// packaging/web/build fills these in.
const VERSION = "@VERSION@";
const FILES = "@FILES@".split(" ");

/** Several copies of the site may share an origin. */
const PREFIX = `scorbot-sim ${registration.scope} `;
const CACHE = PREFIX + VERSION;
const PAGE = new URL("index.html", registration.scope).href;
const PATIENCE_MS = 3000;

async function install() {
  const cache = await caches.open(CACHE);
  await cache.addAll(FILES.map((file) => `${VERSION}/${file}`));
  const page = await fetch(PAGE, { cache: "no-cache" });
  const html = await page.text();
  // A site that is only half uploaded is tried again at the next visit.
  if (!html.includes(VERSION)) throw new Error("the page is of another version");
  await cache.put(PAGE, new Response(html, { headers: { "Content-Type": "text/html; charset=utf-8" } }));
  await skipWaiting();
}

async function activate() {
  for (const name of await caches.keys()) {
    if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
  }
  await clients.claim();
  for (const client of await clients.matchAll()) client.postMessage(VERSION);
}

/** The server's page, which may name a newer version; or ours, if the server is slow or gone. */
async function page(request) {
  const kept = await caches.match(PAGE, { cacheName: CACHE });
  if (!kept) return fetch(request);
  const timeout = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const fresh = await Promise.race([fetch(request, { cache: "no-cache" }).catch(() => null), timeout]);
  return fresh && fresh.status < 500 ? fresh : kept;
}

async function file(request) {
  return (await caches.match(request, { cacheName: CACHE, ignoreVary: true })) ?? fetch(request);
}

addEventListener("install", (event) => event.waitUntil(install()));
addEventListener("activate", (event) => event.waitUntil(activate()));
addEventListener("message", () => skipWaiting());
addEventListener("fetch", (event) => {
  const [address] = event.request.url.split(/[?#]/);
  if (address === registration.scope || address === PAGE) event.respondWith(page(event.request));
  else if (address.startsWith(`${registration.scope}${VERSION}/`)) event.respondWith(file(event.request));
});
