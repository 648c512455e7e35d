// Run times against the multiplier (the paper's Figures 6 and 7), and time to solution.

import { boxChart } from "./box-chart.js";
import { MEASURES } from "./line-chart.js";
import { byVariant, groups, seriesId } from "./series.js";
import { multiplierCards } from "./view-penalty.js";

/**
 * @param {import("./scope.js").Scope} scope
 * @returns {Promise<Card[]>}
 */
export async function timeView(scope) {
  const swept = (await scope.rows("statistics", ["multiplier"])).filter((cell) => cell.multiplier !== null);
  const timed = scope.fewSeries(scope.atSecond(swept)).filter((cell) => scope.value(cell, "cpu_seconds_max") !== null);
  if (timed.length === 0) return scope.nothingYet();
  const tts =
    "CPU time to see the optimum with probability 99%, the median over jobs. A point is missing where most never saw it.";
  const boxes = groups(timed, seriesId).flatMap((series) =>
    byVariant(series).map(([variant, own]) => ({
      title: `${variant}, ${scope.mark(own[0]).label}: run time`,
      note: "Boxes span the middle half of the jobs, and whiskers all of them.",
      half: true,
      chart: boxChart(scope, own, series),
    })),
  );
  return [...multiplierCards(scope, swept, MEASURES.tts, "time to solution", tts), ...boxes];
}
