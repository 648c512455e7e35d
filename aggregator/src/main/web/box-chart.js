// Box plots of CPU time per job, against the multiplier.

import { frame, logAxis } from "./axes.js";
import { figure, plain, time } from "./format.js";
import { linkToJobs } from "./state.js";
import { colourOf } from "./theme.js";

const STATISTICS = ["min", "q1", "median", "q3", "max"];
/** Where a time of 0 is drawn, on an axis that has no 0. */
const SHORTEST = 1e-6;

/**
 * @param {import("./scope.js").Scope} scope
 * @param {Cell[]} cells of one series and variant
 * @param {Cell[]} peers all cells that the time axis must cover, so that charts side by side compare
 * @returns {Chart}
 */
export function boxChart(scope, cells, peers) {
  const mark = scope.mark(cells[0]);
  const box = (/** @type {Cell} */ cell) => STATISTICS.map((name) => scope.value(cell, `cpu_seconds_${name}`) ?? 0);
  const drawn = (/** @type {Cell} */ cell) => box(cell).map((seconds) => Math.max(SHORTEST, seconds));
  const categories = cells.map((cell) => String(cell.multiplier ?? "none"));
  const y = logAxis("CPU time per job", peers.flatMap(drawn), time);
  const data = cells.map((cell, i) => {
    const [min, q1, median, q3, max] = box(cell).map(time);
    const lines = [mark.label, `Multiplier: ${categories[i]}`, `Median: ${median}`];
    return {
      value: drawn(cell),
      href: linkToJobs(cell),
      lines: [...lines, `Middle half: ${q1} to ${q3}`, `All: ${min} to ${max}`],
    };
  });
  return {
    legend: [],
    data: {
      columns: ["Multiplier", ...STATISTICS].map((title) => ({ title })),
      rows: cells.map((cell) => [plain(cell.multiplier), ...box(cell).map((seconds) => figure(seconds, time))]),
    },
    option: (theme) => {
      const colour = colourOf(mark, theme);
      return frame(theme, { name: "Multiplier", type: "category", categories }, y, [
        { type: "boxplot", boxWidth: [3, 36], itemStyle: { color: `${colour}30`, borderColor: colour }, data },
      ]);
    },
  };
}
