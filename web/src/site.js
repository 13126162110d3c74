// Downloads the site's files, and keeps them for use offline.
//
// Each build asks for its files with its own "?build=". Only when a page has them all does
// it store itself beside them and drop the older builds, so offline.js always finds a whole one.

import { byId, messageOf } from "./widgets.js";

/** @import { Content } from "./protocol.js" */

/** @typedef {{module: WebAssembly.Module, script: string}} Engine What starts a worker, with no further download. */

const BUILD = new URL(import.meta.url).search;
const INTERPRETER = "leda.wasm.gz";
const SMALL_FILES = ["main.js", "worker.js", "style.css", "content.json"];

/** @param {string} name */
async function download(name) {
  const response = await fetch(name + BUILD);
  if (!response.ok) throw new Error(`${name}: ${response.status} ${response.statusText}`);
  return response;
}

/** @returns {Promise<Content>} */
export async function loadContent() {
  return (await download("content.json")).json();
}

/** @returns {Promise<Engine>} */
export async function loadEngine() {
  const loading = byId("loading", HTMLElement);
  try {
    const script = await (await download("worker.js")).text();
    const { bytes, isPacked } = await withProgress(await download(INTERPRETER));
    const unpacked = isPacked ? bytes.stream().pipeThrough(new DecompressionStream("gzip")) : bytes;
    const module = await WebAssembly.compileStreaming(new Response(unpacked, { headers: { "Content-Type": "application/wasm" } }));
    void keepOffline(bytes);
    return { module, script: URL.createObjectURL(new Blob([script], { type: "text/javascript" })) };
  } catch (error) {
    throw new Error(`The interpreter could not be loaded (${messageOf(error)}). Reload the page to try again.`);
  } finally {
    loading.hidden = true;
  }
}

/**
 * Some hosts declare a ".gz" file as an encoding, and then the browser has unpacked it.
 * @param {Response} response
 */
async function withProgress(response) {
  const GZIP_FIRST_BYTE = 0x1f;
  const bar = byId("progress", HTMLProgressElement);
  const { packed, unpacked } = bar.dataset;
  const megabytes = Number(packed) / 1e6;
  /** @type {boolean | undefined} */
  let isPacked;
  let received = 0;
  const counter = new TransformStream({
    transform(/** @type {Uint8Array} */ chunk, controller) {
      isPacked ??= chunk[0] === GZIP_FIRST_BYTE;
      received += chunk.length;
      bar.value = received / Number(isPacked ? packed : unpacked);
      byId("received", HTMLElement).textContent = `${(bar.value * megabytes).toFixed(1)} of ${megabytes.toFixed(1)} MB`;
      controller.enqueue(chunk);
    },
  });
  const bytes = new Blob([await new Response(response.body?.pipeThrough(counter)).arrayBuffer()]);
  return { bytes, isPacked };
}

/** @param {Blob} interpreter */
async function keepOffline(interpreter) {
  const remark = byId("offline", HTMLElement);
  try {
    if (!isSecureContext) throw new Error("it is not served by HTTPS");
    await storeBuild(interpreter);
    await navigator.serviceWorker.register("offline.js");
    await navigator.serviceWorker.ready;
    remark.textContent = "This page now works offline too.";
  } catch (error) {
    remark.textContent = `This page cannot be kept for use offline: ${messageOf(error)}.`;
  }
}

/** @param {Blob} interpreter */
async function storeBuild(interpreter) {
  const family = `leda-playground ${new URL("./", location.href).pathname} `; // a host may have several copies
  const cache = await caches.open(family + BUILD);
  if (!(await cache.match("./"))) {
    await cache.put(INTERPRETER + BUILD, new Response(interpreter));
    await cache.addAll(SMALL_FILES.map((name) => name + BUILD));
    const page = await (await fetch(location.pathname, { cache: "no-cache" })).text();
    if (!page.includes(BUILD)) throw new Error("a newer one is out, so reload it");
    await cache.put("./", new Response(page, { headers: { "Content-Type": "text/html" } }));
  }
  const others = (await caches.keys()).filter((name) => name.startsWith(family) && name !== family + BUILD);
  await Promise.all(others.map((name) => caches.delete(name)));
}
