// The page's own files, such as the examples. The single-file edition swaps this module for its own.

/** @type {(path: string) => boolean} */
export const hasAsset = () => true;

/**
 * @param {string} path Within dist/.
 * @returns {Promise<Blob>}
 */
export async function asset(path) {
  // In two steps, so that a host's bundler does not take it for a pattern of files to copy.
  const folder = import.meta.url;
  const response = await fetch(new URL(path, folder));
  if (!response.ok) throw new Error(`cannot fetch ${path}: HTTP ${response.status}`);
  return response.blob();
}
