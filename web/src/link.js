// Packs work into the part of an address after "#", which no server sees.

import { parseWork } from "./work.js";

/** @import { Work } from "./protocol.js" */

const PREFIX = "#work=";
const MOST_BYTES = 4 << 20;

/** @param {Work} work */
export async function toFragment(work) {
  const packed = new Blob([JSON.stringify(work)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  return PREFIX + base64Of(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** @param {Uint8Array} bytes */
export function base64Of(bytes) {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/**
 * Throws if the link is damaged.
 * @param {string} fragment
 * @returns {Promise<Work | undefined>}
 */
export async function fromFragment(fragment) {
  if (!fragment.startsWith(PREFIX)) return undefined;
  const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(bounded());
  return parseWork(await new Response(unpacked).text());
}

/** A short link could unpack to more than the page can hold. */
function bounded() {
  let room = MOST_BYTES;
  return new TransformStream({
    transform(/** @type {Uint8Array} */ chunk, controller) {
      if ((room -= chunk.length) < 0) throw new Error("too large");
      controller.enqueue(chunk);
    },
  });
}
