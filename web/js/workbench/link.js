// Links that carry a scene: a deflated project file in the fragment, which is never sent to a server.

/** Longer links are cut short by mail and chat programs. */
const LONGEST = 16_000;
const LARGEST_UNPACKED = 8 << 20;

/** @param {Uint8Array<ArrayBuffer>} project */
export async function linkTo(project) {
  const packed = new Blob([project]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  if (bytes.length > (LONGEST * 3) / 4)
    throw new Error("this scene is too large for a link. Export the project file instead");
  const text = btoa(String.fromCharCode(...bytes))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
  return new URL(`#scene=${text}`, location.href).href;
}

/** @param {string} text What follows `#scene=`. */
export async function projectIn(text) {
  let size = 0;
  const limit = new TransformStream({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > LARGEST_UNPACKED) throw new RangeError();
      controller.enqueue(chunk);
    },
  });
  try {
    const bytes = Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (c) =>
      c.charCodeAt(0),
    );
    return await new Response(
      new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit),
    ).blob();
  } catch {
    throw new Error(
      `the scene in this link is ${size > LARGEST_UNPACKED ? "too large" : "damaged or cut short"}`,
    );
  }
}
