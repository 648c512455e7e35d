// A statistic over both penalties' multipliers.

import { frame, percentAxis } from "charts/axes.js";
import { count, figure, percent, plain } from "display/format.js";
import { linkToJobs } from "experiment/state.js";

/** Viridis, whose lightness rises steadily, so that it reads the same to everyone and in grey. */
const SCALE = ["#440154", "#414487", "#2a788e", "#22a884", "#7ad151", "#fde725"];
const X_NAME = "Capacity multiplier";
const Y_NAME = "Assignment multiplier";

/**
 * @param {import("experiment/scope.js").Scope} scope
 * @param {import("charts/line-chart.js").Measure} measure
 * @param {Cell[]} cells of one series and variant
 * @returns {Chart}
 */
export function heatChart(scope, measure, cells) {
  const steps = (/** @type {"multiplier" | "assignment_multiplier"} */ key) =>
    [...new Set(cells.map((cell) => String(cell[key])))].sort((a, b) => Number(a) - Number(b));
  const [xs, ys] = [steps("multiplier"), steps("assignment_multiplier")];
  const value = (/** @type {Cell} */ cell) => scope.value(cell, measure.column);
  const filled = cells.filter((cell) => value(cell) !== null);
  const largest = measure.kind === "rate" ? 1 : Math.max(0, ...filled.map((cell) => value(cell) ?? 0));
  const { max = 1 } = percentAxis(measure.name, largest);
  const data = filled.map((cell) => ({
    value: [xs.indexOf(String(cell.multiplier)), ys.indexOf(String(cell.assignment_multiplier)), value(cell) ?? 0],
    href: linkToJobs(cell),
    lines: [
      `${measure.name}: ${percent(value(cell))}`,
      `${X_NAME}: ${cell.multiplier}`,
      `${Y_NAME}: ${cell.assignment_multiplier}`,
      count(cell.answered, "job"),
    ],
  }));
  return {
    legend: [],
    data: {
      columns: [X_NAME, Y_NAME, measure.name].map((title) => ({ title })),
      rows: cells.map((cell) => [
        plain(cell.multiplier),
        plain(cell.assignment_multiplier),
        figure(value(cell), percent),
      ]),
    },
    option: (theme) => ({
      ...frame(
        theme,
        { name: X_NAME, type: "category", categories: xs },
        { name: Y_NAME, type: "category", categories: ys },
        [{ type: "heatmap", progressive: 0, data }],
      ),
      grid: { left: 76, right: 76, top: 12, bottom: 48 },
      visualMap: {
        min: 0,
        max,
        right: 0,
        top: "middle",
        itemWidth: 12,
        text: [percent(max), "0%"],
        textStyle: { color: theme.muted },
        // Yellow is good: a high rate, or a low gap.
        inRange: { color: measure.kind === "rate" ? SCALE : SCALE.toReversed() },
      },
    }),
  };
}
