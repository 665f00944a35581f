import "ol/ol.css";
import { createScene } from "merestone";
import GeoJSON from "ol/format/GeoJSON.js";
import Modify from "ol/interaction/Modify.js";
import VectorLayer from "ol/layer/Vector.js";
import OpenLayersMap from "ol/Map.js";
import { fromLonLat } from "ol/proj.js";
import VectorSource from "ol/source/Vector.js";
import View from "ol/View.js";
import { files, places, tell } from "./data.js";

// The host's own map.
const format = new GeoJSON({ featureProjection: "EPSG:3857" });
const source = new VectorSource({ features: format.readFeatures(places) });
const view = new View({ center: fromLonLat([-3.18, 51.4825]), zoom: 14 });
const map = new OpenLayersMap({ target: "map", view, layers: [new VectorLayer({ source })] });
map.addInteraction(new Modify({ source }));

// Merestone.
const scene = await createScene();
const errors = new VectorSource();
const style = { "stroke-color": "red", "stroke-width": 4, "circle-radius": 7, "circle-fill-color": "red" };
map.addLayer(new VectorLayer({ source: errors, style }));
scene.on("delta", async () => {
  const overlay = await scene.findingsOverlay();
  errors.clear();
  errors.addFeatures(format.readFeatures(overlay));
  tell(overlay);
});
await scene.load(files);
source.on("changefeature", ({ feature }) => {
  const geometry = feature?.getGeometry();
  if (geometry)
    scene.setGeometry(String(feature?.getId()), JSON.parse(format.writeGeometry(geometry)), { undo: false });
});
