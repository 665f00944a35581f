import { createScene, type Finding } from "merestone";
import { MerestoneMap } from "merestone/element";

const scene = await createScene();
export const findings: Finding[] = (await scene.report()).findings;
export const errors: number = (await new MerestoneMap().scene.summary()).errors;
// @ts-expect-error There is no such edit.
await scene.apply([{ op: "explode" }]);
