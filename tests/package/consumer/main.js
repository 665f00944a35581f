import "merestone/element";
import { result } from "./check.js";
import files from "./files.js";

document.querySelector("output").textContent = result;
document.querySelector("merestone-map").scene.load(files);
