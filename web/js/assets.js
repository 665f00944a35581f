/**
 * Reads one of the page's own files, such as an example. The single-file edition swaps this module.
 * @param {string} path Within dist/.
 * @returns {Promise<Blob>}
 */
export async function asset(path) {
  const folder = import.meta.url;
  const response = await fetch(new URL(path, folder));
  if (!response.ok) throw new Error(`cannot fetch ${path}: HTTP ${response.status}`);
  return response.blob();
}
