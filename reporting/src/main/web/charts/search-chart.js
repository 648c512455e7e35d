// A tuning's search, for one group: a point for each job.

import { dots, frame, logAxis, numberAxis, percentAxis, referenceLines } from "charts/axes.js";
import { figure, percent, plain, short, significant } from "display/format.js";
import { colourOf } from "display/theme.js";
import { nthMark } from "experiment/series.js";

/**
 * @typedef {object} Attempt
 * @property {number} number of the job, from 1
 * @property {number} multiplier
 * @property {number | null} gap null where the job had no feasible answer
 * @property {string[]} lines for its tooltip
 */

/** @type {Mark} */
const FEASIBLE = { ...nthMark("feasible answer", 0), dash: "none" };
/** @type {Mark} */
const INFEASIBLE = { ...nthMark("none feasible", 1), dash: "none" };

/**
 * @param {Attempt[]} attempts
 * @param {number | undefined} chosen
 * @returns {Chart} the multiplier that each job tried
 */
export function courseChart(attempts, chosen) {
  const jobs = numberAxis("Job", [0, ...attempts.map((attempt) => attempt.number)]);
  return chart(attempts, (theme) =>
    frame(theme, jobs, scale(attempts), [
      ...points(theme, attempts, (attempt) => [attempt.number, attempt.multiplier]),
      referenceLines(theme, chosen === undefined ? [] : [{ label: "", yAxis: chosen }]),
    ]),
  );
}

/**
 * Jobs without a feasible answer lie along the top.
 * @param {Attempt[]} attempts
 * @param {number | undefined} chosen
 * @param {boolean} absolute whether gaps are in the objective's units
 * @returns {Chart} the gap that each multiplier gave
 */
export function windowChart(attempts, chosen, absolute) {
  const share = percentAxis("Gap", 1.1 * Math.max(0, ...attempts.map((attempt) => attempt.gap ?? 0)));
  const gaps = absolute
    ? { ...share, name: "Absolute gap", format: (/** @type {number} */ gap) => significant(gap) }
    : share;
  return chart(attempts, (theme) =>
    frame(theme, scale(attempts), gaps, [
      ...points(theme, attempts, (attempt) => [attempt.multiplier, attempt.gap ?? gaps.max]),
      referenceLines(theme, chosen === undefined ? [] : [{ label: `chosen: ${short(chosen)}`, xAxis: chosen }]),
    ]),
  );
}

/**
 * @param {Attempt[]} attempts
 * @returns {import("charts/axes.js").Axis}
 */
function scale(attempts) {
  const multipliers = attempts.map((attempt) => attempt.multiplier);
  return logAxis("Multiplier", multipliers, short);
}

/**
 * @param {Theme} theme
 * @param {Attempt[]} attempts
 * @param {(attempt: Attempt) => number[]} place
 * @returns {ChartSeries[]}
 */
function points(theme, attempts, place) {
  return [INFEASIBLE, FEASIBLE].map((mark) => {
    const own = attempts.filter((attempt) => (attempt.gap === null) === (mark === INFEASIBLE));
    const data = own.map((attempt) => ({ value: place(attempt), lines: attempt.lines }));
    return dots(mark.symbol, attempts.length > 500 ? 4 : 6, { color: colourOf(mark, theme), opacity: 0.7 }, data);
  });
}

/**
 * @param {Attempt[]} attempts
 * @param {Chart["option"]} option
 * @returns {Chart}
 */
function chart(attempts, option) {
  const columns = ["Job", "Multiplier", "Gap"].map((title) => ({ title }));
  const rows = attempts.map(({ number, multiplier, gap }) => [plain(number), plain(multiplier), figure(gap, percent)]);
  return { option, legend: [FEASIBLE, INFEASIBLE], data: { columns, rows } };
}
