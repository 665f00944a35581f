// The single-file edition's own files: gzipped, in base64, each in a script element that does not run.

/** @param {string} path */
const holder = (path) => document.querySelector(`script[data-path="${path}"]`);

/** @param {string} path */
export const hasAsset = (path) => holder(path) !== null;

/**
 * @param {string} path Within dist/.
 * @returns {Promise<Blob>}
 */
export async function asset(path) {
  const text = holder(path)?.textContent;
  if (!text) throw new Error(`${path} is not part of the single-file edition`);
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).blob();
}
