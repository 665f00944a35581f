// Projects in the browser's IndexedDB.

/**
 * @typedef {object} Entry
 * @property {string} id
 * @property {string} name
 * @property {string} [credit]
 * @property {number} revision Counts saves, so that a tab can tell when another has saved since it did.
 * @property {number} updated
 */

/** @type {<V>(request: IDBRequest<V>) => Promise<V>} */
const result = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

export class Store {
  #name;

  /** @param {string} name */
  constructor(name) {
    this.#name = `merestone:${name}`;
  }

  /** The latest first. @returns {Promise<Entry[]>} */
  async list() {
    const entries = await this.#transact("readonly", (entries) => result(entries.getAll()));
    return entries.sort((a, b) => b.updated - a.updated);
  }

  /** @type {(id: string) => Promise<{entry?: Entry, data: Uint8Array}>} */
  read(id) {
    return this.#transact("readonly", async (entries, contents) => ({
      entry: await result(entries.get(id)),
      data: await result(contents.get(id)),
    }));
  }

  /**
   * Saves a project over the revision that it was read at. If another tab has saved since, it becomes a
   * new project instead, so that neither tab's work is lost.
   * @param {Pick<Entry, "name"> & Partial<Entry>} project
   * @param {Uint8Array} data
   * @returns {Promise<Entry>}
   */
  write({ id, name, credit, revision = 0 }, data) {
    return this.#transact("readwrite", async (entries, contents) => {
      const stored = id && (await result(entries.get(id)));
      const clash = stored && stored.revision !== revision;
      const entry = {
        id: id && !clash ? id : crypto.getRandomValues(new Uint32Array(3)).join("-"),
        name: clash ? `${name} (copy)` : name,
        credit,
        revision: revision + 1,
        updated: Date.now(),
      };
      entries.put(entry, entry.id);
      contents.put(data, entry.id);
      return entry;
    });
  }

  /** @param {string} id */
  remove(id) {
    return this.#transact("readwrite", async (entries, contents) => {
      entries.delete(id);
      contents.delete(id);
    });
  }

  /**
   * Does work all or nothing, and resolves only once it is on the disk: a full store fails at the commit.
   * @template V
   * @param {IDBTransactionMode} mode
   * @param {(entries: IDBObjectStore, contents: IDBObjectStore) => Promise<V>} work
   */
  async #transact(mode, work) {
    const opening = indexedDB.open(this.#name, 1);
    const stores = ["entries", "contents"];
    opening.onupgradeneeded = () => stores.map((name) => opening.result.createObjectStore(name));
    const database = await result(opening);
    const transaction = database.transaction(stores, mode, { durability: "strict" });
    database.close(); // It waits for the transaction.
    const committed = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    const working = work(transaction.objectStore("entries"), transaction.objectStore("contents")).catch(
      (error) => {
        if (!transaction.error) transaction.abort();
        throw error;
      },
    );
    const [value] = await Promise.all([working, committed]);
    return value;
  }
}
