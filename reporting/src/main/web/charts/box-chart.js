// Box plots of CPU time per job, against a multiplier.

import { frame, stepAxis, timeAxis } from "charts/axes.js";
import { figure, plain, time } from "display/format.js";
import { colourOf } from "display/theme.js";
import { multiplierName, multipliersOf } from "experiment/multipliers.js";
import { groups, seriesId } from "experiment/series.js";
import { linkToJobs } from "experiment/state.js";
import { ascending } from "experiment/sweep.js";

const STATISTICS = ["min", "q1", "median", "q3", "max"];
/** Where a time of 0 is drawn, since a logarithmic axis has no 0. */
const SHORTEST = 1e-6;

/**
 * @param {import("experiment/scope.js").Scope} scope
 * @param {Cell[]} cells of one problem; their series stand side by side
 * @param {Cell[]} peers all cells that the time axis must cover, so that charts side by side compare
 * @param {string} along the group whose multiplier is x
 * @returns {Chart}
 */
export function boxChart(scope, cells, peers, along) {
  const xName = multiplierName(along);
  const place = (/** @type {Cell} */ cell) => String(multipliersOf(cell).get(along));
  const box = (/** @type {Cell} */ cell) => STATISTICS.map((name) => scope.value(cell, `cpu_seconds_${name}`) ?? 0);
  const drawn = (/** @type {Cell} */ cell) => box(cell).map((seconds) => Math.max(SHORTEST, seconds));
  const datum = (/** @type {Cell | undefined} */ cell) => {
    if (cell === undefined) return { value: [] };
    const [min, q1, median, q3, max] = box(cell).map(time);
    const lines = [scope.mark(cell).label, `${xName}: ${place(cell)}`, `Median: ${median}`];
    return {
      value: drawn(cell),
      href: linkToJobs(cell),
      lines: [...lines, `Middle half: ${q1} to ${q3}`, `All: ${min} to ${max}`],
    };
  };
  const categories = ascending(cells.map(place));
  const series = groups(cells, seriesId).map((own) => ({
    mark: scope.mark(own[0]),
    data: categories.map((multiplier) => datum(own.find((cell) => place(cell) === multiplier))),
  }));
  const y = timeAxis("CPU time per job", peers.flatMap(drawn));
  return {
    legend: series.map(({ mark }) => ({ ...mark, symbol: "rect", dash: "none" })),
    data: {
      columns: ["Series", xName, ...STATISTICS].map((title) => ({ title })),
      rows: cells.map((cell) => [
        plain(scope.mark(cell).label),
        plain(place(cell)),
        ...box(cell).map((seconds) => figure(seconds, time)),
      ]),
    },
    option: (theme) =>
      frame(
        theme,
        { ...stepAxis(xName, categories), divided: series.length > 1 },
        y,
        series.map(({ mark, data }) => {
          const colour = colourOf(mark, theme);
          return { type: "boxplot", boxWidth: [3, 36], itemStyle: { color: `${colour}30`, borderColor: colour }, data };
        }),
      ),
  };
}
