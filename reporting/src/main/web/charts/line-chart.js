// A statistic against a multiplier, a size or a setting, with its 95% interval.

import { frame, multiplierAxis, numberAxis, referenceLines } from "charts/axes.js";
import { axisOf, formatOf } from "charts/measures.js";
import { count, figure, plain, significant } from "display/format.js";
import { colourOf, DASHES } from "display/theme.js";
import { isProgram } from "experiment/instances.js";
import { linkToJobs } from "experiment/state.js";

/** @typedef {import("charts/measures.js").Measure} Measure */
/** @typedef {{ mark: Mark, points: { x: number | string, cell: Cell }[] }} Line */
/** @typedef {{ mark: Mark, y: number }} Level a value that does not depend on x */
/** @typedef {{ x: number, y: number | null, low: number | null, high: number | null, label: string, cell: Cell }} Dot */
/** @typedef {{ mark: Mark, dots: Dot[], shift: number }} Trace a line as drawn, moved `shift` pixels to the right */

/** The pixels of a chart's width that the points of all its categories may take together. */
const ROOM_FOR_CATEGORIES = 320;
/** How many letters fit side by side under a chart. */
const LETTERS_ACROSS = 64;

/**
 * Text on the x axis makes categories. Their points stand side by side, unjoined, with bars instead of a band.
 * @param {import("experiment/scope.js").Scope} scope
 * @param {Measure} measure
 * @param {string} xName
 * @param {Line[]} lines
 * @param {{ bounds?: number[], levels?: Level[] }} references bounds, even none, make x a multiplier
 * @returns {Chart | undefined} nothing where no point has a value
 */
export function lineChart(scope, measure, xName, lines, { bounds, levels = [] } = {}) {
  const xs = lines.flatMap((line) => line.points.map((point) => point.x));
  const categories = xs.some((x) => typeof x === "string") ? inOrder(xs.map(String)) : undefined;
  const drawn = lines
    .map(({ mark, points }) => ({ mark, dots: dotsOf(scope, measure, points, categories) }))
    .filter(({ dots }) => dots.some((dot) => dot.y !== null));
  if (drawn.length === 0) return undefined;
  const dots = drawn.flatMap((line) => line.dots);
  const ys = [...dots.flatMap((dot) => dot.high ?? dot.y ?? []), ...levels.map((level) => level.y)];
  const places = dots.map((dot) => dot.x);
  const shown = (bounds ?? []).filter((bound) => bound >= Math.min(...places) / 4 && bound <= 4 * Math.max(...places));
  const numeric = () => (bounds ? multiplierAxis(xName, places, shown) : numberAxis(xName, places));
  const x = categories
    ? categoryAxis(
        xName,
        categories,
        dots.some((dot) => isProgram(dot.cell)),
      )
    : numeric();
  const y = axisOf(measure, ys);
  const marks = shown.map((bound) => ({ label: `theorem’s bound: ${significant(bound)}`, xAxis: bound }));
  const step = categories ? Math.min(16, ROOM_FOR_CATEGORIES / categories.length / drawn.length) : 0;
  const traces = drawn.map(({ mark, dots: own }, i) => ({
    mark: categories ? { ...mark, dash: /** @type {const} */ ("none") } : mark,
    dots: own.map((dot) => ({ ...dot, x: dot.x || (x.zero ?? 0) })),
    shift: step * (i - (drawn.length - 1) / 2),
  }));
  return {
    legend: [...traces, ...levels].map(({ mark }) => mark),
    data: dataOf(measure, xName, drawn),
    option: (theme) =>
      frame(theme, x, y, [
        ...traces.map((trace) => intervals(theme, trace)),
        ...traces.map((trace) => curve(theme, measure, xName, trace)),
        ...levels.map((level) => levelLine(theme, level)),
        referenceLines(theme, marks),
      ]),
  };
}

/**
 * @param {string} name
 * @param {string[]} categories
 * @param {boolean} named whether they are users' names, which can be long
 * @returns {import("charts/axes.js").Axis}
 */
function categoryAxis(name, categories, named) {
  const crowded = named && categories.some((label) => label.length * categories.length > LETTERS_ACROSS);
  if (!crowded) return { name, type: "category", categories, divided: true };
  // Names of one family differ at either end.
  const labels = categories.map((label) => (label.length > 14 ? `${label.slice(0, 5)}…${label.slice(-8)}` : label));
  const distinct = new Set(labels).size === labels.length;
  return { name, type: "category", categories: distinct ? labels : categories, divided: true, rotate: 30 };
}

/**
 * @param {string[]} labels
 * @returns {string[]}
 */
function inOrder(labels) {
  return [...new Set(labels)].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
}

/**
 * @param {import("experiment/scope.js").Scope} scope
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
 * @param {Trace} trace
 * @returns {ChartSeries}
 */
function curve(theme, measure, xName, { mark, dots, shift }) {
  const colour = colourOf(mark, theme);
  const form = formatOf(measure);
  return {
    type: "line",
    symbol: mark.symbol,
    symbolSize: dots.length > 25 ? 5 : 8,
    symbolOffset: [shift, 0],
    showAllSymbol: true,
    clip: false,
    itemStyle: { color: colour },
    lineStyle: {
      color: colour,
      width: mark.dash === "none" ? 0 : 1.75,
      type: mark.dash === "solid" ? "solid" : DASHES[mark.dash],
    },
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
 * @param {Theme} theme
 * @param {Level} level
 * @returns {ChartSeries}
 */
function levelLine(theme, { mark, y }) {
  const lineStyle = { color: colourOf(mark, theme), width: 1.75, type: DASHES[mark.dash] };
  const look = { silent: true, symbol: "none", precision: 12, label: { show: false }, lineStyle };
  return { type: "line", data: [], markLine: { ...look, data: [{ yAxis: y }] } };
}

/**
 * A band between neighbours that both have an interval, and a bar for a point that stands alone.
 * @param {Theme} theme
 * @param {Trace} trace
 * @returns {ChartSeries}
 */
function intervals(theme, { mark, dots, shift }) {
  /** @type {Dot[][]} */
  const runs = [];
  for (const [i, dot] of dots.entries()) {
    if (dot.low === null) continue;
    if (mark.dash === "none" || i === 0 || dots[i - 1].low === null) runs.push([]);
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
      const cap = (/** @type {number[]} */ [x, y]) => [-3, 3, 0].map((offset) => [x + shift + offset, y]);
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
