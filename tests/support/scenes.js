// Small scenes for tests, in metres on the British National Grid.

export const box = (x, y, width, height) => ({
  type: "Polygon",
  coordinates: [
    [
      [x, y],
      [x + width, y],
      [x + width, y + height],
      [x, y + height],
      [x, y],
    ],
  ],
});

/** Each place is [id, name, class, geometry]. */
export const layer = (name, places) => ({
  name,
  data: JSON.stringify({
    type: "FeatureCollection",
    crs: { type: "name", properties: { name: "EPSG:27700" } },
    features: places.map(([id, name, type, geometry]) => ({
      type: "Feature",
      id,
      properties: { name, type },
      geometry,
    })),
  }),
});

export const statements = (name, ...rows) => ({
  name,
  data: ["subject,relation,object", ...rows].join("\n"),
});

//  600 +-------------------+
//      | Town              |
//  400 |  +------+------+  |    +------+
//      |  | West | East |  |    | Farm |
//  200 |  +------+------+  |    +------+
//    0 +-------------------+
//      0 100    400    700 800 1000   1200
export const townPlaces = layer("town.geojson", [
  ["town", "Town", "Town", box(0, 0, 800, 600)],
  ["west", "West", "Ward", box(100, 200, 300, 200)],
  ["east", "East", "Ward", box(400, 200, 300, 200)],
  ["farm", "Farm", "Farm", box(1000, 200, 200, 200)],
]);

export const town = [
  townPlaces,
  statements("town.csv", "west,within,town", "east,within,town", "west,touches,east", "Market,within,west"),
];

export const farmRule = { name: "town.swsrl", data: 'farms: Farm(?f) -> error(?f, "{?f} is a farm")' };

/** A seeded generator of numbers from 0 up to 1: Park and Miller's. */
export function random(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}
