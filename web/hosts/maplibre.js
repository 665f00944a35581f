import "maplibre-gl/dist/maplibre-gl.css";
import { Map as MapLibreMap, Marker, setWorkerUrl } from "maplibre-gl";
import { createScene } from "merestone";
import { files, places, tell } from "./data.js";

// The host's own map.
setWorkerUrl(new URL("maplibre-worker.js", import.meta.url).href);
const map = new MapLibreMap({
  container: "map",
  center: [-3.18, 51.4825],
  zoom: 13,
  style: { version: 8, sources: {}, layers: [] },
});
await map.once("load");
map.addLayer({ id: "places", type: "line", source: { type: "geojson", data: places } });
/** @param {string} id */
const source = (id) => /** @type {import("maplibre-gl").GeoJSONSource} */ (map.getSource(id));

// Merestone.
const scene = await createScene();
map.addSource("errors", { type: "geojson", data: await scene.findingsOverlay() });
map.addLayer({
  id: "stretches",
  type: "line",
  source: "errors",
  paint: { "line-color": "red", "line-width": 4 },
});
map.addLayer({
  id: "spots",
  type: "circle",
  source: "errors",
  paint: { "circle-color": "red" },
  filter: ["==", "$type", "Point"],
});
scene.on("delta", async () => {
  const overlay = await scene.findingsOverlay();
  source("errors").setData(overlay);
  tell(overlay);
});
await scene.load(files);

// The host's editing: a marker to drag at each corner of the field.
const { id, geometry } = places.features[1];
const [ring] = geometry.coordinates;
for (const [i, corner] of ring.slice(0, -1).entries()) {
  const marker = new Marker({ draggable: true, anchor: "center", offset: [0, 0] })
    .setLngLat(corner)
    .addTo(map);
  marker.on("drag", () => {
    ring[i] = marker.getLngLat().toArray();
    ring[ring.length - 1] = ring[0];
    source("places").setData(places);
    scene.setGeometry(id, geometry, { undo: false });
  });
}
