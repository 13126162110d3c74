// The service worker. It serves what site.js has stored.

/** @typedef {Event & {request: Request, respondWith(response: Promise<Response>): void}} FetchEvent */

/** How long a network that does not answer may hold up a page that has been stored. */
const PATIENCE_MS = 5000;

const home = new URL("./", location.href);

/**
 * The host is asked first, so that a new build shows at the next visit.
 * @param {Request} request
 */
async function page(request) {
  const stored = await caches.match(home);
  const fresh = fetch(request, { cache: "no-cache" });
  if (!stored) return fresh;
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, stored));
  const usable = fresh.then((response) => (response.status < 400 ? response : stored)).catch(() => stored);
  return Promise.race([usable, late]);
}

/**
 * A file of one build never changes.
 * @param {Request} request
 */
async function file(request) {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

addEventListener("fetch", (untyped) => {
  const event = /** @type {FetchEvent} */ (untyped);
  const { pathname, searchParams } = new URL(event.request.url);
  const isPage = event.request.mode === "navigate" && [home.pathname, home.pathname + "index.html"].includes(pathname);
  if (isPage) event.respondWith(page(event.request));
  else if (searchParams.has("build")) event.respondWith(file(event.request));
});

export {};
