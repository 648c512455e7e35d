// Run times against the multiplier (the paper's Figures 6 and 7), and time to solution.

import { boxChart } from "charts/box-chart.js";
import { MEASURES } from "charts/line-chart.js";
import { leftOutNote } from "display/format.js";
import { byVariant, groups, seriesId } from "experiment/series.js";
import { multiplierCards } from "views/penalty.js";

/** Boxes differ by colour alone, and there are six colours. */
const MAX_SERIES = 6;
const MAX_BOXES = 48;

/**
 * @param {import("experiment/scope.js").Scope} scope
 * @returns {Promise<Card[]>}
 */
export async function timeView(scope) {
  const swept = (await scope.rows("statistics", ["multiplier"])).filter((cell) => cell.multiplier !== null);
  const timed = scope
    .fewSeries(scope.atAssignment(swept))
    .filter((cell) => scope.value(cell, "cpu_seconds_max") !== null);
  if (timed.length === 0) return scope.nothingYet();
  const tts =
    "CPU time to see the optimum with probability 99%, the median over jobs. A point is missing where most never saw it.";
  return [...multiplierCards(scope, swept, MEASURES.tts, "time to solution", tts), ...boxCards(scope, timed, swept)];
}

/**
 * A chart per variant while its boxes fit, and otherwise one per series and variant.
 * @param {import("experiment/scope.js").Scope} scope
 * @param {Cell[]} timed
 * @param {Cell[]} swept also those cells of which no job ran
 * @returns {Card[]}
 */
function boxCards(scope, timed, swept) {
  const series = groups(timed, seriesId);
  const multipliers = new Set(timed.map((cell) => cell.multiplier)).size;
  const together = series.length <= MAX_SERIES && series.length * multipliers <= MAX_BOXES;
  return (together ? [timed] : series).flatMap((peers) => {
    const ids = new Set(peers.map(seriesId));
    return byVariant(peers).map(([variant, own]) => {
      const planned = scope
        .atAssignment(swept)
        .filter((cell) => cell.variant === own[0].variant && ids.has(seriesId(cell)));
      return {
        title: `${variant}${together ? "" : `, ${scope.mark(own[0]).label}`}: run time`,
        note: `Boxes span the middle half of the jobs, and whiskers all of them.${leftOutNote(planned)}`,
        half: true,
        chart: boxChart(scope, own, peers),
      };
    });
  });
}
