// Names and looks of series: a solver with its settings, encoding and rule.

export const BASELINE = "random";

/** @type {Mark["symbol"][]} */
const SYMBOLS = ["circle", "rect", "triangle", "diamond"];
const COLOURS = 6;

/**
 * @param {SeriesKey} series
 * @returns {string}
 */
export function seriesId(series) {
  return JSON.stringify([series.solver, series.settings, series.encoding, series.rule]);
}

/**
 * @param {SeriesKey} series
 * @returns {Map<string, string>}
 */
export function settingsOf(series) {
  const pairs = series.settings === "" ? [] : series.settings.split(/ (?=[^ =]+=)/);
  return new Map(pairs.map((pair) => [pair.slice(0, pair.indexOf("=")), pair.slice(pair.indexOf("=") + 1)]));
}

/**
 * The solver, then whatever sets this series apart from the others.
 * @param {SeriesKey} series
 * @param {SeriesKey[]} all
 * @returns {string}
 */
export function seriesName(series, all) {
  const siblings = all.filter((other) => other.solver === series.solver).map(settingsOf);
  const words = [...settingsOf(series)]
    .filter(([name, value]) => siblings.some((other) => other.get(name) !== value))
    .map(([name, value]) => `${name}=${value}`);
  for (const key of /** @type {const} */ (["encoding", "rule"])) {
    const own = series[key];
    if (own !== null && all.some((other) => other[key] !== null && other[key] !== own)) words.push(own);
  }
  return [series.solver, ...words].join(" ");
}

/**
 * Colour, symbol and dash all vary, so that lines differ in grey print and to every reader.
 * @param {string} label
 * @param {number} index
 * @returns {Mark}
 */
export function nthMark(label, index) {
  const dash = Math.floor(index / COLOURS) % 2 === 0 ? "solid" : "dotted";
  return { label, colour: index % COLOURS, symbol: SYMBOLS[index % SYMBOLS.length], dash };
}

/**
 * A look for each series that no filter changes. The random baseline is grey and dashed.
 * @param {SeriesKey[]} all
 * @returns {Map<string, Mark>}
 */
export function marksOf(all) {
  const samplers = all.filter((series) => series.solver !== BASELINE && series.encoding !== null);
  const ordered = [...samplers, ...all.filter((series) => series.encoding === null)];
  const baselines = all.filter((series) => series.solver === BASELINE);
  const marks = new Map(ordered.map((series, i) => [seriesId(series), nthMark(seriesName(series, all), i)]));
  for (const [i, series] of baselines.entries()) {
    const mark = nthMark(seriesName(series, all), i);
    // Several baselines need colours too.
    const colour = i === 0 ? -1 : (samplers.length + i - 1) % COLOURS;
    marks.set(seriesId(series), { ...mark, colour, dash: "dashed" });
  }
  return marks;
}

/**
 * @template T
 * @param {T[]} rows
 * @param {(row: T) => string} key
 * @returns {T[][]} in the order of each group's first row
 */
export function groups(rows, key) {
  /** @type {Map<string, T[]>} */
  const found = new Map();
  for (const row of rows) {
    const name = key(row);
    if (!found.has(name)) found.set(name, []);
    found.get(name)?.push(row);
  }
  return [...found.values()];
}
