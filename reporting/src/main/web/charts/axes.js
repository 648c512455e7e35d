// What all charts share: frame, axes, tooltips and reference lines.

import { element } from "display/dom.js";
import { short, significant, time } from "display/format.js";
import { FONT } from "display/theme.js";

/**
 * @typedef {object} Axis
 * @property {string} name
 * @property {"value" | "log" | "category"} type
 * @property {string[]} [categories]
 * @property {(value: number) => string} [format]
 * @property {number} [base] of a logarithmic axis
 * @property {number} [zero] where a logarithmic axis draws 0
 * @property {number} [min]
 * @property {number} [max]
 * @property {number} [interval]
 * @property {number} [rotate]
 * @property {boolean} [divided] whether lines run between its categories
 */

/**
 * A datum carries its tooltip's lines, and the address that a click leads to.
 * @typedef {{ value: (number | null)[], lines?: string[], href?: string }} Datum
 */

/**
 * @param {Theme} theme
 * @param {Axis} x
 * @param {Axis} y
 * @param {ChartSeries[]} series
 * @returns {ChartOption}
 */
export function frame(theme, x, y, series) {
  const below = x.rotate ? 36 : 0;
  return {
    animation: false,
    textStyle: { fontFamily: FONT, color: theme.text },
    grid: { left: 76, right: 28, top: 28, bottom: 48 + below },
    xAxis: /** @type {ChartOption["xAxis"]} */ (axis(theme, x, 30 + below, false)),
    yAxis: /** @type {ChartOption["yAxis"]} */ (axis(theme, y, 58, true)),
    tooltip: {
      confine: true,
      backgroundColor: theme.surface,
      borderColor: theme.grid,
      textStyle: { color: theme.text, fontSize: 12 },
      formatter: (hovered) => tooltip(/** @type {{ data: Datum }} */ (/** @type {unknown} */ (hovered)).data),
    },
    series,
  };
}

/**
 * @param {Theme} theme
 * @param {Axis} spec
 * @param {number} nameGap
 * @param {boolean} gridLines
 * @returns {object}
 */
function axis(theme, spec, nameGap, gridLines) {
  return {
    type: spec.type,
    name: spec.name,
    data: spec.categories,
    min: spec.min,
    max: spec.max,
    interval: spec.interval,
    logBase: spec.base ?? 10,
    nameLocation: "middle",
    nameGap,
    nameTextStyle: { color: theme.text, fontSize: 12 },
    axisLabel: { color: theme.muted, formatter: spec.format, rotate: spec.rotate, hideOverlap: true },
    axisLine: { show: !gridLines, onZero: false, lineStyle: { color: theme.muted } },
    axisTick: { show: !gridLines && !spec.divided, alignWithLabel: true },
    splitLine: {
      show: spec.divided ?? (gridLines && spec.type !== "category"),
      interval: 0,
      lineStyle: { color: theme.grid },
    },
  };
}

/**
 * An element, since ECharts would take a string for HTML.
 * @param {Datum} datum
 * @returns {HTMLElement}
 */
function tooltip({ lines = [], href }) {
  const rows = lines.map((line) => element("div", {}, line));
  return element("div", { class: "tooltip" }, ...rows, href && element("small", {}, "Click for its jobs"));
}

/**
 * From 0 to a round number above the largest value.
 * @param {string} name
 * @param {number} largest
 * @param {(value: number) => string} format
 * @returns {Axis & { max: number }}
 */
export function amountAxis(name, largest, format) {
  const interval = roundUp((largest || 0.01) / 5);
  return {
    name,
    type: "value",
    min: 0,
    max: interval * Math.ceil((largest || 0.01) / interval - 1e-9),
    interval,
    format,
  };
}

/**
 * @param {string} name
 * @param {number} largest a share, or a gap, which can be above 1
 * @returns {Axis & { max: number }}
 */
export function percentAxis(name, largest) {
  return amountAxis(name, largest, (share) => `${significant(100 * share)}%`);
}

/**
 * From 0 where the times are within a factor of 20, and logarithmic otherwise.
 * @param {string} name
 * @param {number[]} seconds above 0
 * @returns {Axis}
 */
export function timeAxis(name, seconds) {
  const longest = Math.max(...seconds);
  if (longest > 20 * Math.min(...seconds)) return logAxis(name, seconds, time);
  const interval = roundUp(longest / 5);
  return { name, type: "value", min: 0, max: interval * Math.ceil(longest / interval), interval, format: time };
}

/**
 * Whole powers of the base around these values.
 * @param {string} name
 * @param {number[]} values above 0
 * @param {(value: number) => string} format
 * @param {number} base
 * @returns {Axis & { min: number }}
 */
export function logAxis(name, values, format, base = 10) {
  const exponent = (/** @type {number} */ value) => Math.log(value) / Math.log(base);
  const power = (/** @type {number} */ n) => Number((base ** n).toPrecision(15));
  const low = Math.floor(exponent(Math.min(...values)) + 1e-9);
  const high = Math.max(low + 1, Math.ceil(exponent(Math.max(...values)) - 1e-9));
  return { name, type: "log", base, min: power(low), max: power(high), format };
}

/**
 * Logarithmic where the sweep spans a factor of 4, and its values lie more evenly that way, as a geometric range's do.
 * Also where its least values differ by a factor that a linear axis would hide. A multiplier of 0 then
 * stands one step to the left of the others.
 * @param {string} name
 * @param {number[]} multipliers
 * @param {number[]} marks other values that the axis must cover
 * @returns {Axis}
 */
export function multiplierAxis(name, multipliers, marks) {
  const positive = [...new Set(multipliers)].filter((value) => value > 0).sort((a, b) => a - b);
  const span = Number(positive.at(-1)) / positive[0];
  const geometric = span >= 4 && widestStep(positive.map(Math.log)) < widestStep(positive) - 1e-9;
  const crowded = positive[1] >= 3 * positive[0] && Number(positive.at(-1)) >= 50 * positive[1];
  if (!geometric && !crowded) return numberAxis(name, [...multipliers, ...marks]);
  const base = span > 100 ? 10 : 2;
  const axis = { ...logAxis(name, [...positive, ...marks], short, base), interval: 1 };
  if (!multipliers.includes(0)) return axis;
  const zero = axis.min / base;
  return { ...axis, min: zero, zero, format: (value) => (value < 1.5 * zero ? "0" : short(value)) };
}

/**
 * @param {number[]} places ascending
 * @returns {number} the largest distance between neighbours, as a share of the whole
 */
function widestStep(places) {
  return Math.max(...places.slice(1).map((place, i) => place - places[i])) / (Number(places.at(-1)) - places[0]);
}

/**
 * Evenly spaced, so that a geometric sweep lies as on a logarithmic axis.
 * @param {string} name
 * @param {string[]} multipliers ascending
 * @returns {Axis}
 */
export function stepAxis(name, multipliers) {
  const labels = multipliers.map(short);
  return { name, type: "category", categories: new Set(labels).size === labels.length ? labels : multipliers };
}

/**
 * Linear, unless the values span a factor of 50 and most of them crowd at the low end.
 * @param {string} name
 * @param {number[]} values
 * @returns {Axis}
 */
export function numberAxis(name, values) {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  const format = (/** @type {number} */ value) => significant(value, 6);
  if (low > 0 && high >= 50 * low && sorted[(sorted.length - 1) >> 1] < high / 5) return logAxis(name, sorted, format);
  const room = high > low ? 0 : Math.abs(low) / 2 || 1;
  const fine = roundUp((high - low + 2 * room) / 10);
  const interval = room === 0 && sorted.every(Number.isInteger) ? Math.max(1, fine) : fine;
  const min = interval * Math.floor((low - room) / interval + 1e-9);
  return { name, type: "value", min, max: interval * Math.ceil((high + room) / interval - 1e-9), interval, format };
}

/**
 * @param {number} value
 * @returns {number} the least of 1, 2 and 5 times a power of ten that is not below it
 */
export function roundUp(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((step) => step * power >= value * (1 - 1e-9)) ?? 10);
}

/**
 * Labelled lines across the chart.
 * @param {Theme} theme
 * @param {{ label: string, xAxis?: number, yAxis?: number }[]} lines
 * @returns {ChartSeries}
 */
export function referenceLines(theme, lines) {
  return {
    type: "line",
    data: [],
    markLine: {
      silent: true,
      symbol: "none",
      precision: 12,
      lineStyle: { color: theme.text, type: [3, 3], width: 1 },
      data: lines.map(({ label, ...place }) => ({
        ...place,
        label: {
          color: theme.text,
          fontSize: 11,
          distance: place.xAxis === undefined ? [12, 2] : 9,
          position: place.xAxis === undefined ? "insideEndTop" : "end",
          formatter: () => label,
        },
      })),
    },
  };
}

/**
 * @param {string} symbol
 * @param {number} symbolSize
 * @param {{ color: string, borderColor?: string, borderWidth?: number, opacity?: number }} itemStyle
 * @param {{ value: number[] }[]} data
 * @returns {ChartSeries}
 */
export function dots(symbol, symbolSize, itemStyle, data) {
  return { type: "scatter", symbol, symbolSize, itemStyle: { opacity: 1, ...itemStyle }, progressive: 0, data };
}
