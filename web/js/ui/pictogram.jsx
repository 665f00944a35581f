/** The circles a and b in each RCC-8 relation, as [x, radius]. @type {Record<string, number[][]>} */
const circles = {
  DC: [
    [9, 7],
    [27, 7],
  ],
  EC: [
    [10, 8],
    [26, 8],
  ],
  PO: [
    [13, 8],
    [23, 8],
  ],
  TPP: [
    [13, 5],
    [18, 10],
  ],
  NTPP: [
    [18, 5],
    [18, 10],
  ],
  TPPi: [
    [18, 10],
    [13, 5],
  ],
  NTPPi: [
    [18, 10],
    [18, 5],
  ],
  EQ: [
    [18, 9],
    [18, 9],
  ],
};

/** A small picture of an RCC-8 relation, in which a is the filled circle. @param {{relation: string}} props */
export function Pictogram({ relation }) {
  if (!Object.hasOwn(circles, relation)) return null;
  const [a, b] = circles[relation];
  return (
    <svg class="pictogram" viewBox="0 0 36 22" aria-hidden="true">
      <circle class="a" cx={a[0]} cy="11" r={a[1]} />
      <circle class="b" cx={b[0]} cy="11" r={b[1]} />
    </svg>
  );
}
