// A statistic against a multiplier, a size or a setting, with its 95% interval.

import { frame, logAxis, numberAxis, percentAxis, referenceLines } from "./axes.js";
import { count, figure, percent, plain, significant, time } from "./format.js";
import { linkToJobs } from "./state.js";
import { colourOf, DASHES } from "./theme.js";

/**
 * @typedef {object} Measure
 * @property {string} column
 * @property {string} name
 * @property {"rate" | "gap" | "time"} kind
 */

/** @typedef {{ mark: Mark, points: { x: number | string, cell: Cell }[] }} Line */
/** @typedef {{ x: number, y: number | null, low: number | null, high: number | null, label: string, cell: Cell }} Dot */

/** @type {Record<string, Measure>} */
export const MEASURES = {
  feasible: { column: "feasible_rate", name: "Feasible", kind: "rate" },
  optimal: { column: "optimal_rate", name: "Optimal", kind: "rate" },
  tooWeak: { column: "too_weak_rate", name: "Penalty too weak", kind: "rate" },
  gap: { column: "mean_gap", name: "Mean gap", kind: "gap" },
  cpu: { column: "mean_cpu_seconds", name: "Mean CPU time per job", kind: "time" },
  tts: { column: "tts99_cpu_seconds_median", name: "Median time to solution", kind: "time" },
};

/**
 * Text on the x axis makes categories, whose intervals are bars instead of a band.
 * @param {import("./scope.js").Scope} scope
 * @param {Measure} measure
 * @param {string} xName
 * @param {Line[]} lines
 * @param {{ bounds?: number[], levels?: { label: string, yAxis: number }[] }} references
 * @returns {Chart | undefined} nothing where no point has a value
 */
export function lineChart(scope, measure, xName, lines, { bounds = [], levels = [] } = {}) {
  const xs = lines.flatMap((line) => line.points.map((point) => point.x));
  const categories = xs.some((x) => typeof x === "string") ? inOrder(xs.map(String)) : undefined;
  const drawn = lines
    .map(({ mark, points }) => ({ mark, dots: dotsOf(scope, measure, points, categories) }))
    .filter(({ dots }) => dots.some((dot) => dot.y !== null));
  if (drawn.length === 0) return undefined;
  const dots = drawn.flatMap((line) => line.dots);
  const ys = [...dots.flatMap((dot) => dot.high ?? dot.y ?? []), ...levels.map((level) => level.yAxis)];
  const places = dots.map((dot) => dot.x);
  const shown = bounds.filter((bound) => bound >= Math.min(...places) / 4 && bound <= 4 * Math.max(...places));
  /** @type {import("./axes.js").Axis} */
  const x = categories ? { name: xName, type: "category", categories } : numberAxis(xName, [...places, ...shown]);
  const y =
    measure.kind === "time"
      ? logAxis(measure.name, ys, time)
      : percentAxis(measure.name, measure.kind === "rate" ? 1 : Math.max(...ys));
  const marks = shown.map((bound) => ({ label: `theorem’s bound: ${significant(bound)}`, xAxis: bound }));
  return {
    legend: drawn.map((line) => line.mark),
    data: dataOf(measure, xName, drawn),
    option: (theme) =>
      frame(theme, x, y, [
        ...drawn.map((line) => intervals(theme, line.mark, line.dots, categories !== undefined)),
        ...drawn.map((line) => curve(theme, measure, xName, line.mark, line.dots)),
        referenceLines(theme, [...marks, ...levels]),
      ]),
  };
}

/**
 * @param {string[]} labels
 * @returns {string[]}
 */
function inOrder(labels) {
  return [...new Set(labels)].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
}

/**
 * @param {import("./scope.js").Scope} scope
 * @param {Measure} measure
 * @param {Line["points"]} points
 * @param {string[] | undefined} categories
 * @returns {Dot[]}
 */
function dotsOf(scope, measure, points, categories) {
  const dots = points.map(({ x, cell }) => {
    const y = scope.value(cell, measure.column);
    return {
      x: categories ? categories.indexOf(String(x)) : Number(x),
      // A logarithmic axis has no place for 0.
      y: measure.kind === "time" && y === 0 ? null : y,
      low: scope.value(cell, `${measure.column}_low`),
      high: scope.value(cell, `${measure.column}_high`),
      label: String(x),
      cell,
    };
  });
  return dots.sort((a, b) => a.x - b.x);
}

/**
 * @param {Theme} theme
 * @param {Measure} measure
 * @param {string} xName
 * @param {Mark} mark
 * @param {Dot[]} dots
 * @returns {ChartSeries}
 */
function curve(theme, measure, xName, mark, dots) {
  const colour = colourOf(mark, theme);
  const form = measure.kind === "time" ? time : percent;
  return {
    type: "line",
    symbol: mark.symbol,
    symbolSize: dots.length > 25 ? 5 : 8,
    showAllSymbol: true,
    clip: false,
    itemStyle: { color: colour },
    lineStyle: { color: colour, width: 1.75, type: mark.dash === "solid" ? "solid" : DASHES[mark.dash] },
    data: dots.map(({ x, y, low, high, label, cell }) => ({
      value: [x, y ?? "-"],
      href: linkToJobs(cell),
      lines: [
        mark.label,
        `${xName}: ${label}`,
        `${measure.name}: ${form(y)}${low === null ? "" : ` (${form(low)} to ${form(high)})`}`,
        `${count(cell.answered, "job")} on ${count(cell.instances, "instance")}`,
      ],
    })),
  };
}

/**
 * A band between neighbours that both have an interval, and a bar for a point that stands alone.
 * @param {Theme} theme
 * @param {Mark} mark
 * @param {Dot[]} dots
 * @param {boolean} apart
 * @returns {ChartSeries}
 */
function intervals(theme, mark, dots, apart) {
  /** @type {Dot[][]} */
  const runs = [];
  for (const [i, dot] of dots.entries()) {
    if (dot.low === null) continue;
    if (apart || i === 0 || dots[i - 1].low === null) runs.push([]);
    runs[runs.length - 1].push(dot);
  }
  const colour = colourOf(mark, theme);
  return {
    type: "custom",
    silent: true,
    z: 1,
    data: runs.map(([dot]) => [dot.x, dot.low ?? 0]),
    renderItem: ({ dataIndex }, api) => {
      const lows = runs[dataIndex].map((dot) => api.coord([dot.x, dot.low ?? 0]));
      const highs = runs[dataIndex].map((dot) => api.coord([dot.x, dot.high ?? 0]));
      if (lows.length > 1) {
        const points = [...lows, ...highs.reverse()];
        return { type: "polygon", shape: { points }, style: { fill: colour, opacity: 0.13 } };
      }
      const cap = (/** @type {number[]} */ [x, y]) => [-4, 4, 0].map((offset) => [x + offset, y]);
      const points = [...cap(lows[0]), ...cap(highs[0]).reverse()];
      return { type: "polyline", shape: { points }, style: { stroke: colour, fill: "none", opacity: 0.6 } };
    },
  };
}

/**
 * @param {Measure} measure
 * @param {string} xName
 * @param {{ mark: Mark, dots: Dot[] }[]} drawn
 * @returns {Table}
 */
function dataOf(measure, xName, drawn) {
  return {
    columns: ["Series", xName, measure.name, "Low", "High", "Jobs", "Instances"].map((title) => ({ title })),
    rows: drawn.flatMap(({ mark, dots }) =>
      dots.map(({ label, y, low, high, cell }) => [
        plain(mark.label),
        plain(label),
        ...[y, low, high, cell.answered, cell.instances].map((value) => figure(value, String)),
      ]),
    ),
  };
}
