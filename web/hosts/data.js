// What the three examples have in common: their data, and a line of text for the verdict.

/** @param {string} name */
const file = async (name) => ({ name, data: await (await fetch(name)).text() });

export const files = await Promise.all(["places.geojson", "statements.csv"].map(file));

/** @type {{type: "FeatureCollection", features: {type: "Feature", id: string, properties: {}, geometry: {type: "Polygon", coordinates: [number, number][][]}}[]}} */
export const places = JSON.parse(files[0].data);

/** @param {{features: {properties: {message: string}}[]}} findings */
export function tell({ features }) {
  document.querySelector("output")?.replaceChildren(features[0]?.properties.message ?? "Nothing is wrong.");
}
