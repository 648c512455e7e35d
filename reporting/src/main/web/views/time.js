// Run times against the multiplier (the paper's Figures 6 and 7), and time to solution.

import { boxChart } from "charts/box-chart.js";
import { MEASURES } from "charts/measures.js";
import { leftOutNote } from "display/format.js";
import { byProblem } from "experiment/instances.js";
import { groups, seriesId } from "experiment/series.js";
import { Sweep } from "experiment/sweep.js";
import { multiplierCards } from "views/penalty.js";

/** Boxes differ by colour alone, and there are six colours. */
const MAX_SERIES = 6;
const MAX_BOXES = 48;

/**
 * @param {import("experiment/scope.js").Scope} scope
 * @returns {Promise<Card[]>}
 */
export async function timeView(scope) {
  const swept = await scope.sweptCells();
  const problems = byProblem(scope.fewSeries(swept)).map(([name, own]) => {
    const sweep = new Sweep(scope, own);
    const planned = sweep.slice();
    return { name, sweep, planned, timed: planned.filter((cell) => scope.value(cell, "cpu_seconds_max") !== null) };
  });
  if (problems.every(({ timed }) => timed.length === 0)) return scope.nothingYet();
  const tts =
    "CPU time to see the optimum with probability 99%, the median over jobs. A point is missing where most never saw it.";
  return [...multiplierCards(scope, swept, MEASURES.tts, "time to solution", tts), ...boxCards(scope, problems)];
}

/**
 * A chart per problem while its boxes fit, and otherwise one per series and problem.
 * @param {import("experiment/scope.js").Scope} scope
 * @param {{ name: string, sweep: Sweep, planned: Cell[], timed: Cell[] }[]} problems `timed` are the cells of which a job ran
 * @returns {Card[]}
 */
function boxCards(scope, problems) {
  const all = problems.flatMap(({ timed }) => timed);
  const series = groups(all, seriesId);
  const multipliers = Math.max(...problems.map(({ sweep }) => sweep.values.get(sweep.along)?.length ?? 0));
  const together = series.length <= MAX_SERIES && series.length * multipliers <= MAX_BOXES;
  return (together ? [all] : series).flatMap((peers) => {
    const ids = new Set(peers.map(seriesId));
    const drawn = (/** @type {Cell} */ cell) => ids.has(seriesId(cell));
    return problems.flatMap(({ name, sweep, planned, timed }) => {
      const own = timed.filter(drawn);
      if (own.length === 0) return [];
      return {
        title: `${name}${together ? "" : `, ${scope.mark(own[0]).label}`}: run time`,
        note: `Boxes span the middle half of the jobs, and whiskers all of them.${sweep.heldNote()}${leftOutNote(planned.filter(drawn))}`,
        half: true,
        chart: boxChart(scope, own, peers, sweep.along),
      };
    });
  });
}
