// Figures from the report's own file. It answers as the REST API does, by picking rows from the tables it holds.

/** @typedef {{ total: number, columns: Record<string, unknown[]> }} Columns */

/** @type {Map<string, Promise<unknown>>} */
const unpacked = new Map();

/** @returns {boolean} */
export function isReport() {
  return document.querySelector("[data-part]") !== null;
}

/**
 * @template T
 * @param {string} name
 * @returns {Promise<T>}
 */
function part(name) {
  if (!unpacked.has(name)) {
    const text = document.querySelector(`[data-part="${name}"]`)?.textContent ?? "";
    const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    unpacked.set(name, new Response(stream).text().then(JSON.parse));
  }
  return /** @type {Promise<T>} */ (unpacked.get(name));
}

/** @type {Source["table"]} */
async function table(_id, name, { by, offset = "0", limit = "1000", ...filter }) {
  /** @type {Columns} */
  const { total, columns } = await part(by ? `${name}-${by}` : name);
  const names = Object.keys(columns);
  const kept = columns[names[0]]?.length ?? 0;
  const conditions = Object.entries(filter).filter(([, value]) => value !== undefined);
  const matching = [...Array(kept).keys()].filter((row) =>
    conditions.every(([column, value]) => String(columns[column][row] ?? "") === value),
  );
  const rows = matching
    .slice(Number(offset), Number(offset) + Number(limit))
    .map((row) => Object.fromEntries(names.map((column) => [column, columns[column][row]])));
  return {
    total: matching.length,
    rows: /** @type {never[]} */ (rows),
    cut: kept < total ? { kept, of: total } : undefined,
  };
}

/**
 * @template T
 * @param {string} name
 * @param {string} key
 * @returns {Promise<T | null>}
 */
async function entry(name, key) {
  /** @type {Record<string, T>} */
  const entries = await part(name);
  return Object.hasOwn(entries, key) ? entries[key] : null;
}

/** @type {Source} */
export const reportSource = {
  live: false,
  async watch(onStatus) {
    onStatus({ experiments: [await part("progress")], replicas: null, dead_letters: 0, problem: null, notices: [] });
  },
  outline: () => part("outline"),
  table,
  sheet: (_id, instanceId) => entry("sheets", instanceId),
  landscape: (_id, instanceId, encoding) => entry("landscapes", `${instanceId} ${encoding}`),
  deadLetters: async () => ({ total: 0, rows: [] }),
};
