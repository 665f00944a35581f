// Go keeps the function name, file, line, arguments and inlined callers of every instruction, for stack
// traces alone, and has no flag to leave them out. They are a sixth of the download. A panic still
// gives its message; for its trace, build the module with `go build ./wasm`.
//
// The layouts are those of pcHeader, moduledata and _func in Go's runtime package.

const HEADER = Buffer.from([0xf1, 0xff, 0xff, 0xff, 0, 0, 1, 8]);
const headerWord = { functions: 1, names: 4, units: 5, tables: 7, records: 8 };
const FUNCDATA_WORD = 40; // of moduledata
const field = { name: 4, stack: 16, file: 20, line: 24, tables: 28, unit: 32, start: 36, blobs: 43, end: 44 };

// Which of a function's tables (PCDATA) and blobs (FUNCDATA) only a trace reads.
const traceTables = [2, 3]; // InlTreeIndex, ArgLiveIndex
const traceBlobs = [3, 5, 6]; // InlTree, ArgInfo, ArgLiveInfo
const NO_BLOB = 2 ** 32 - 1;

// The runtime knows its own functions by name, and takes a method's name apart when its receiver is nil.
const KEPT_NAMES = "runtime.";
const OTHER_NAME = "\0go.(*stripped).function\0";

/** The items of one area of memory, known by their offsets. Functions share them. */
class Area {
  /** @type {Map<number, boolean>} */
  #needed = new Map();

  /** @type {(offset: number, needed: boolean) => void} */
  note(offset, needed) {
    this.#needed.set(offset, needed || (this.#needed.get(offset) ?? false));
  }

  /** Zeroes the items that nothing needs. Each runs up to the next. @type {(data: Buffer, base: number) => void} */
  sweep(data, base) {
    const offsets = [...this.#needed.keys()].sort((a, b) => a - b);
    offsets.slice(0, -1).forEach((offset, i) => {
      if (!this.#needed.get(offset)) data.fill(0, base + offset, base + offsets[i + 1]);
    });
  }
}

/**
 * Zeroes those tables in place. It leaves a layout that it does not know as it is.
 * @param {Buffer} data The initial memory of a module.
 * @param {number} address That of its first byte.
 */
export function blankDebugTables(data, address) {
  const header = data.indexOf(HEADER);
  if (header < 0) return;
  /** @type {(at: number, index: number) => number} */
  const word = (at, index) => Number(data.readBigUInt64LE(at + 8 * index));
  /** @param {keyof typeof headerWord} name */
  const section = (name) => header + word(header, headerWord[name]);
  const records = Array.from(
    { length: word(header, headerWord.functions) },
    (_, i) => section("records") + data.readUInt32LE(section("records") + 8 * i + 4),
  );

  // The module's description opens with the addresses of the header and the names.
  const opening = new BigUint64Array([header, section("names")].map((at) => BigInt(address + at)));
  const description = data.indexOf(Buffer.from(opening.buffer));
  const blobsAt = description < 0 ? 0 : word(description, FUNCDATA_WORD) - address;
  const afterLastRecord = blobsAt - Math.max(...records);
  if (afterLastRecord < field.end || afterLastRecord > 256) return;

  const [tables, blobs] = [new Area(), new Area()];
  const names = Buffer.from(data.subarray(section("names"), section("units")));
  data.fill(0, section("names"), section("tables"));
  let nextName = data.write(OTHER_NAME, section("names"));
  for (const record of records) {
    /** @type {(area: Area, at: number, needed: boolean, none: number) => void} */
    const refer = (area, at, needed, none) => {
      const offset = data.readUInt32LE(record + at);
      if (offset !== none) area.note(offset, needed);
      if (!needed) data.writeUInt32LE(none, record + at);
    };
    const nameAt = data.readInt32LE(record + field.name);
    const name = names.toString("utf8", nameAt, names.indexOf(0, nameAt) + 1);
    data.writeInt32LE(name.startsWith(KEPT_NAMES) ? nextName : 1, record + field.name);
    if (name.startsWith(KEPT_NAMES)) nextName += data.write(name, section("names") + nextName);
    for (const at of [field.stack, field.file, field.line]) refer(tables, at, at === field.stack, 0);
    for (const at of [field.unit, field.start]) data.writeUInt32LE(0, record + at);
    const count = data.readUInt32LE(record + field.tables);
    for (let i = 0; i < count; i++) refer(tables, field.end + 4 * i, !traceTables.includes(i), 0);
    for (let i = 0; i < data[record + field.blobs]; i++)
      refer(blobs, field.end + 4 * (count + i), !traceBlobs.includes(i), NO_BLOB);
  }
  tables.sweep(data, section("tables"));
  blobs.sweep(data, blobsAt);
}
