// The headless API: a reasoner in a worker, with no map code.

import { Scene } from "./scene.js";

export { SceneError } from "./connection.js";
export { Scene };

/**
 * Starts a worker with an empty scene.
 * @param {{tolerance?: number}} [options] The tolerance is in metres; 0 means exact.
 * @returns {Promise<Scene>}
 */
export async function createScene({ tolerance = 0.01 } = {}) {
  const scene = new Scene();
  try {
    await scene.setTolerance(tolerance);
  } catch (error) {
    scene.dispose();
    throw error;
  }
  return scene;
}
