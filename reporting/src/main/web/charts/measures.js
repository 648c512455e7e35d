// The statistics that charts draw.

import { amountAxis, percentAxis, timeAxis } from "charts/axes.js";
import { NONE, percent, short, significant, time } from "display/format.js";

/**
 * @typedef {object} Measure
 * @property {string} column
 * @property {string} name
 * @property {"rate" | "gap" | "distance" | "time"} kind a distance is in the objective's units
 */

/** @type {Record<string, Measure>} */
export const MEASURES = {
  feasible: { column: "feasible_rate", name: "Feasible", kind: "rate" },
  optimal: { column: "optimal_rate", name: "Optimal", kind: "rate" },
  tooWeak: { column: "too_weak_rate", name: "Penalty too weak", kind: "rate" },
  gap: { column: "mean_gap", name: "Mean gap", kind: "gap" },
  absoluteGap: { column: "mean_absolute_gap", name: "Mean absolute gap", kind: "distance" },
  cpu: { column: "mean_cpu_seconds", name: "Mean CPU time per job", kind: "time" },
  tts: { column: "tts99_cpu_seconds_median", name: "Median time to solution", kind: "time" },
};

/**
 * @param {import("experiment/scope.js").Scope} scope
 * @param {Cell[]} cells of one problem
 * @returns {Measure} the gap in percent, or the absolute gap where the optimum is 0
 */
export function gapMeasure(scope, cells) {
  const absolute =
    cells.some((cell) => scope.hasOnlyAbsoluteGap(cell)) && !cells.some((cell) => scope.value(cell, "mean_gap"));
  return absolute ? MEASURES.absoluteGap : MEASURES.gap;
}

/**
 * @param {Measure} measure
 * @returns {(value: number | null) => string}
 */
export function formatOf({ kind }) {
  if (kind === "distance") return (value) => (value === null ? NONE : significant(value, 4));
  return kind === "time" ? time : percent;
}

/**
 * @param {Measure} measure
 * @param {number[]} values
 * @returns {import("charts/axes.js").Axis}
 */
export function axisOf({ kind, name }, values) {
  if (kind === "time") return timeAxis(name, values);
  if (kind === "distance") return amountAxis(name, Math.max(0, ...values), (value) => short(significant(value)));
  return percentAxis(name, kind === "rate" ? 1 : Math.max(0, ...values));
}
