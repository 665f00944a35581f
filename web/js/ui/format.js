/** @type {(count: number, noun: string) => string} */
export const plural = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** @param {number} value */
const rounded = (value) => value.toLocaleString("en", { maximumSignificantDigits: 3 });

/** @param {number} metres */
export const length = (metres) => (metres >= 1000 ? `${rounded(metres / 1000)} km` : `${rounded(metres)} m`);

/** @param {number} squareMetres */
export const area = (squareMetres) =>
  squareMetres >= 1e5 ? `${rounded(squareMetres / 1e6)} km²` : `${rounded(squareMetres)} m²`;

/** Where something was read: "borders.csv, line 12". @param {{file?: string, line?: number}} place */
export const origin = ({ file, line }) => (file && line ? `${file}, line ${line}` : (file ?? ""));

/** "northEastOf" as "north east of". @param {string} word */
export const spaced = (word) => word.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

/** A class or a property as a rule writes it: in backquotes unless it is a single word or an IRI. @param {string} name */
export const ruleName = (name) =>
  /^(<.*>|(\w+:)?\p{L}[\p{L}\p{N}_]*)$/u.test(name) && !/^(and|or|not|where|prefix)$/i.test(name)
    ? name
    : `\`${name.replace(/[`\\]/g, "\\$&")}\``;
