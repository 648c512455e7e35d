// A statistic over two multipliers.

import { frame, stepAxis } from "charts/axes.js";
import { axisOf, formatOf } from "charts/measures.js";
import { count, figure, plain } from "display/format.js";
import { isProgram } from "experiment/instances.js";
import { COMMON, multiplierName, multipliersOf } from "experiment/multipliers.js";
import { linkToJobs } from "experiment/state.js";
import { ascending } from "experiment/sweep.js";

/** Viridis, whose lightness rises steadily, so that it reads the same to everyone and in grey. */
const SCALE = ["#440154", "#414487", "#2a788e", "#22a884", "#7ad151", "#fde725"];

/**
 * @param {import("experiment/scope.js").Scope} scope
 * @param {import("charts/measures.js").Measure} measure
 * @param {Cell[]} cells of one series and problem
 * @param {[string, string]} axes the groups whose multipliers are x and y
 * @returns {Chart}
 */
export function heatChart(scope, measure, cells, axes) {
  // Beside the assignment multiplier, a knapsack's common one weighs only its capacities.
  const [xName, yName] = axes.map((group) =>
    group === COMMON && !isProgram(cells[0]) ? "Capacity multiplier" : multiplierName(group),
  );
  const points = cells.map((cell) => {
    const [x, y] = axes.map((group) => String(multipliersOf(cell).get(group)));
    return { cell, x, y, value: scope.value(cell, measure.column) };
  });
  const [xs, ys] = [ascending(points.map(({ x }) => x)), ascending(points.map(({ y }) => y))];
  const filled = points.filter(({ value }) => value !== null);
  const { max = 1 } = axisOf(
    measure,
    filled.map(({ value }) => value ?? 0),
  );
  const form = formatOf(measure);
  const data = filled.map(({ cell, x, y, value }) => ({
    value: [xs.indexOf(x), ys.indexOf(y), value ?? 0],
    href: linkToJobs(cell),
    lines: [`${measure.name}: ${form(value)}`, `${xName}: ${x}`, `${yName}: ${y}`, count(cell.answered, "job")],
  }));
  return {
    legend: [],
    data: {
      columns: [xName, yName, measure.name].map((title) => ({ title })),
      rows: points.map(({ x, y, value }) => [plain(x), plain(y), figure(value, form)]),
    },
    option: (theme) => ({
      ...frame(theme, stepAxis(xName, xs), stepAxis(yName, ys), [{ type: "heatmap", progressive: 0, data }]),
      grid: { left: 76, right: 76, top: 12, bottom: 48 },
      visualMap: {
        min: 0,
        max,
        right: 0,
        top: "middle",
        itemWidth: 12,
        text: [form(max), form(0)],
        textStyle: { color: theme.muted },
        // Yellow is good: a high rate, or a low gap.
        inRange: { color: measure.kind === "rate" ? SCALE : SCALE.toReversed() },
      },
    }),
  };
}
