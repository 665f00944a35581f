// Findings and relations as GeoJSON, for pages that have a map of their own.

/** @import { Scene } from "./scene.js" */
/** @import { Fact, Finding, FindingProperties, Geometry, Overlay } from "./types.js" */

/** @type {<P>(geometry: Geometry, properties: P) => Overlay<P>["features"][number]} */
const feature = (geometry, properties) => ({ type: "Feature", geometry, properties });

/**
 * A point inside each place spoken of, if it has a geometry.
 * @param {Scene} scene
 * @param {{subject: string, object: string}[]} claims
 */
async function anchorsOf(scene, claims) {
  const ids = [...new Set(claims.flatMap(({ subject, object }) => [subject, object]))];
  const places = ids.length > 0 ? await scene.places({ ids, drawn: true, anchor: true }) : [];
  return new Map(places.map(({ id, anchor }) => [id, anchor]));
}

/** @type {(scene: Scene, findings: Finding[]) => Promise<Overlay<FindingProperties>>} */
export async function findingsOverlay(scene, findings) {
  const open = findings.filter(({ accepted }) => !accepted);
  const anchors = await anchorsOf(
    scene,
    open.filter(({ extent }) => !extent),
  );
  const features = open.flatMap(({ id, kind, severity, subject, object, message, extent }) => {
    const properties = { id, kind, severity, subject, object, message, metres: extent?.metres };
    const coordinates = extent?.at ?? anchors.get(subject) ?? anchors.get(object);
    return [
      ...(extent?.shape && extent.shape.type !== "Point" ? [feature(extent.shape, properties)] : []),
      ...(coordinates ? [feature({ type: "Point", coordinates }, properties)] : []),
    ];
  });
  return { type: "FeatureCollection", features };
}

/** @type {(scene: Scene, facts: Fact[]) => Promise<Overlay<Fact>>} */
export async function relationsOverlay(scene, facts) {
  const anchors = await anchorsOf(scene, facts);
  const features = facts.flatMap((fact) => {
    const [from, to] = [anchors.get(fact.subject), anchors.get(fact.object)];
    return from && to ? [feature({ type: "LineString", coordinates: [from, to] }, fact)] : [];
  });
  return { type: "FeatureCollection", features };
}
