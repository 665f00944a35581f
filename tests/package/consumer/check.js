import { createScene } from "merestone";
import files from "./files.js";

const scene = await createScene({ tolerance: 0.01 });
await scene.load(files);
const { verdict, findings } = await scene.report();
scene.dispose();

export const result = `${verdict}: ${findings[0].subject}`;
console.log(result);
