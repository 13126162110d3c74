// Uses the browser's storage, which may be full or refused.

/**
 * Keeps a text for this tab alone, if the browser lets it. Otherwise no older one is left.
 * @param {string} key
 * @param {string | undefined} text
 */
export function remember(key, text) {
  attempt(() => {
    sessionStorage.removeItem(key);
    if (text !== undefined) sessionStorage.setItem(key, text);
  });
}

/** @param {string} key */
export function recall(key) {
  return attempt(() => sessionStorage.getItem(key)) ?? undefined;
}

/**
 * Gives undefined in place of an exception: even naming a storage throws where it is refused.
 * @template T
 * @param {() => T} action
 */
export function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}
