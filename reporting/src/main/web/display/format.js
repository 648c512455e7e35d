// Numbers as people read them. Whatever is undefined shows as a dash.

export const NONE = "–";

/**
 * Only all is 100%, and only none is 0%. A gap can be more than all.
 * @param {number | null | undefined} share
 * @returns {string}
 */
export function percent(share) {
  if (share === null || share === undefined) return NONE;
  if (share === 0 || share === 1) return `${100 * share}%`;
  if (share >= 10) return `${count(Math.round(100 * share))}%`;
  if (share > 1) return share < 1.0005 ? ">100%" : `${(100 * share).toFixed(1)}%`;
  if (share >= 0.9995) return ">99.9%";
  return share < 0.0005 ? `${significant(100 * share, 1)}%` : `${(100 * share).toFixed(1)}%`;
}

/**
 * @param {number} value
 * @param {number} digits
 * @returns {string}
 */
export function significant(value, digits = 3) {
  return String(Number(value.toPrecision(digits)));
}

/**
 * A multiplier that fits beside an axis: as it is, or rounded if it is long.
 * @param {Decimal} multiplier
 * @returns {string}
 */
export function short(multiplier) {
  const text = String(multiplier);
  if (text.length <= 7) return text;
  const rounded = significant(Number(text));
  return rounded.length <= 7 ? rounded : Number(significant(Number(text), 2)).toExponential();
}

/**
 * @param {number | null | undefined} seconds
 * @returns {string}
 */
export function time(seconds) {
  if (seconds === null || seconds === undefined) return NONE;
  if (seconds === 0 || seconds >= 0.9995) return `${significant(seconds)} s`;
  return seconds >= 0.0009995 ? `${significant(1e3 * seconds)} ms` : `${significant(1e6 * seconds)} µs`;
}

/**
 * @param {number} seconds
 * @returns {string}
 */
export function duration(seconds) {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/**
 * @param {number} number
 * @param {string} [noun]
 * @returns {string}
 */
export function count(number, noun) {
  const digits = number.toLocaleString("en-US");
  return noun ? `${digits} ${noun}${number === 1 ? "" : "s"}` : digits;
}

/**
 * A table's cell that shows a value in one of these forms, and keeps the value itself for CSV.
 * @param {number | null | undefined} value
 * @param {(value: number) => string} form
 * @returns {TableCell}
 */
export function figure(value, form) {
  return value === null || value === undefined ? { text: NONE, value: null } : { text: form(value), value };
}

/**
 * @param {Decimal | boolean | null | undefined} value
 * @returns {TableCell}
 */
export function plain(value) {
  return value === null || value === undefined ? { text: NONE, value: null } : { text: String(value) };
}

/**
 * A star marks a figure that is measured against a value not proven optimal.
 * @param {number | null | undefined} value
 * @param {boolean | null} proven
 * @returns {TableCell}
 */
export function gapFigure(value, proven) {
  return figure(value, (gap) => percent(gap) + (proven === false ? "*" : ""));
}

/**
 * At an optimum of 0 there is no gap in percent, and a table gives the distance in the objective's units.
 * @param {Decimal | null} distance
 * @param {boolean | null} proven
 * @returns {TableCell}
 */
export function distanceFigure(distance, proven) {
  return plain(distance === null ? null : `off by ${significant(Number(distance), 4)}${proven === false ? "*" : ""}`);
}

/**
 * @param {{ optimum_proven: boolean | null }[]} rows
 * @returns {string} a sentence for a card's note, or nothing
 */
export function unprovenNote(rows) {
  return rows.some((row) => row.optimum_proven === false)
    ? " * Not every optimum is proven: gaps and optimal rates are against the best value found."
    : "";
}

/**
 * @param {Cell[]} cells
 * @returns {string} a sentence for a card's note, or nothing
 */
export function leftOutNote(cells) {
  const partial = cells.filter((cell) => cell.skipped + cell.failed > 0);
  const jobs = partial.reduce((sum, cell) => sum + cell.skipped + cell.failed, 0);
  const fates = /** @type {const} */ (["skipped", "failed"]).filter((fate) => partial.some((cell) => cell[fate] > 0));
  const solvers = [...new Set(partial.map((cell) => cell.solver))].join(", ");
  return jobs > 0 ? ` Left out: ${count(jobs, "job")} that ${solvers} ${fates.join(" or ")}.` : "";
}
