import "leaflet/dist/leaflet.css";
import * as L from "leaflet";
import { createScene } from "merestone";
import { files, places, tell } from "./data.js";

// The host's own map.
const map = L.map("map").setView([51.4825, -3.18], 14);
const outlines = L.geoJSON(places).addTo(map);

// Merestone.
const scene = await createScene();
const errors = L.geoJSON(undefined, {
  style: { color: "red" },
  pointToLayer: (_, at) => L.circleMarker(at),
}).addTo(map);
scene.on("delta", async () => {
  const overlay = await scene.findingsOverlay();
  errors.clearLayers().addData(overlay);
  tell(overlay);
});
await scene.load(files);

// The host's editing: a marker to drag at each corner of the field.
const { id, geometry } = places.features[1];
const [ring] = geometry.coordinates;
for (const [i, [x, y]] of ring.slice(0, -1).entries()) {
  const marker = L.marker([y, x], { draggable: true, icon: L.divIcon() }).addTo(map);
  marker.on("drag", () => {
    ring[i] = [marker.getLatLng().lng, marker.getLatLng().lat];
    ring[ring.length - 1] = ring[0];
    outlines.clearLayers().addData(places);
    scene.setGeometry(id, geometry, { undo: false });
  });
}
