// A chart as an SVG that stands alone: on white, with its title, note, legend and origin, whatever the screen shows.

import { drawing, element } from "display/dom.js";
import { FONT, LIGHT, swatch } from "display/theme.js";

const WIDTH = 640;
const MARGIN = 16;
const PLOT_HEIGHT = 320;
/** Short of the margin, since a viewer's font may be wider than the one that text is measured in. */
const TEXT_WIDTH = 580;

/** @typedef {{ size: number, weight: number, fill: string }} Style */
/** @typedef {{ height: number, nodes: Node[] }} Row */

const TITLE = { size: 15, weight: 600, fill: LIGHT.text };
const NOTE = { size: 12, weight: 400, fill: LIGHT.muted };
const LEGEND = { size: 12, weight: 400, fill: LIGHT.text };
const ORIGIN = { size: 10, weight: 400, fill: LIGHT.muted };

const ruler = /** @type {CanvasRenderingContext2D} */ (element("canvas").getContext("2d"));

/**
 * @param {Chart} chart
 * @param {{ title: string, note?: string }} card
 * @param {string} origin
 * @returns {string}
 */
export function toSvg(chart, { title, note = "" }, origin) {
  const rows = [
    ...paragraph(title, TITLE),
    ...paragraph(note, NOTE),
    plot(chart),
    ...legend(chart.legend),
    ...paragraph(origin, ORIGIN),
  ];
  let height = MARGIN / 2;
  const placed = rows.map((row) => {
    const group = drawing("g", { transform: `translate(0 ${height})` }, ...row.nodes);
    height += row.height;
    return group;
  });
  height += MARGIN / 2;
  const picture = drawing(
    "svg",
    { width: WIDTH, height, viewBox: `0 0 ${WIDTH} ${height}`, "font-family": FONT },
    drawing("title", {}, title),
    drawing("rect", { width: WIDTH, height, fill: LIGHT.surface }),
    ...placed,
  );
  // XML has no way to write most control characters.
  return new XMLSerializer().serializeToString(picture).replace(/\p{Cc}/gu, " ");
}

/**
 * @param {Chart} chart
 * @returns {Row}
 */
function plot(chart) {
  const holder = element("div");
  const drawn = echarts.init(holder, undefined, { renderer: "svg", width: WIDTH, height: PLOT_HEIGHT });
  drawn.setOption(chart.option(LIGHT));
  const nodes = [...(holder.querySelector("svg")?.cloneNode(true).childNodes ?? [])];
  drawn.dispose();
  return { height: PLOT_HEIGHT, nodes };
}

/**
 * @param {string} text
 * @param {Style} style
 * @returns {Row[]}
 */
function paragraph(text, style) {
  const lines = wrapped(text.match(/\S+/g) ?? [], (word) => widthOf(`${word} `, style));
  return lines.map((words) => ({ height: style.size + 6, nodes: [label(words.join(" "), MARGIN, style)] }));
}

/**
 * @param {Mark[]} marks
 * @returns {Row[]} centred
 */
function legend(marks) {
  const width = (/** @type {Mark} */ mark) => 50 + widthOf(mark.label, LEGEND);
  return wrapped(marks, width).map((line) => {
    let x = Math.max(MARGIN, (WIDTH - line.reduce((sum, mark) => sum + width(mark), 0)) / 2);
    const nodes = line.flatMap((mark) => {
      const sample = drawing("g", { transform: `translate(${x} 2)` }, ...swatch(mark, LIGHT).childNodes);
      const name = label(mark.label, x + 30, LEGEND);
      x += width(mark);
      return [sample, name];
    });
    return { height: 22, nodes };
  });
}

/**
 * @template T
 * @param {T[]} pieces
 * @param {(piece: T) => number} width
 * @returns {T[][]} as many to a line as fit
 */
function wrapped(pieces, width) {
  /** @type {T[][]} */
  const lines = [];
  let used = Number.POSITIVE_INFINITY;
  for (const piece of pieces) {
    if (used + width(piece) > TEXT_WIDTH) {
      lines.push([]);
      used = 0;
    }
    lines[lines.length - 1].push(piece);
    used += width(piece);
  }
  return lines;
}

/**
 * @param {string} text
 * @param {Style} style
 * @returns {number}
 */
function widthOf(text, { size, weight }) {
  ruler.font = `${weight} ${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

/**
 * @param {string} text
 * @param {number} x
 * @param {Style} style
 * @returns {SVGElement}
 */
function label(text, x, { size, weight, fill }) {
  return drawing("text", { x, y: size, fill, "font-size": size, "font-weight": weight }, text);
}
