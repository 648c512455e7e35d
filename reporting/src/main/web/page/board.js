// Puts cards on the page. An update changes them in place, so that a live view neither flickers nor jumps.

import { toSvg } from "charts/chart-export.js";
import { download, element, fill, part } from "display/dom.js";
import { screenTheme, swatch } from "display/theme.js";
import { spans, toCsv, toLatex } from "page/table-export.js";

/** What the cards on the page are of, for downloads to say. */
let origin = "";

/** A card on the page. */
class Panel {
  /** @param {Card} card */
  constructor(card) {
    this.card = card;
    /** @type {import("echarts").ECharts | undefined} */
    this.plot = undefined;
    this.drawn = "";
    this.head = element("div", { class: "head" });
    this.note = element("p", { class: "note" });
    this.body = element("div");
    this.canvas = element("div", { class: "chart", role: "img" });
    this.legend = element("ul", { class: "legend" });
    this.table = element("div", { class: "table", tabindex: "0" });
    this.foot = element("div");
    const parts = [this.head, this.note, this.body, this.canvas, this.legend, this.table, this.foot];
    this.root = element("section", {}, ...parts);
    this.resizing = new ResizeObserver(() => this.plot?.resize());
  }

  /** @param {Card} card */
  show(card) {
    this.card = card;
    this.root.className = card.half ? "card half" : "card";
    fill(this.head, element("h2", {}, card.title), element("div", { class: "buttons" }, ...this.buttons()));
    fill(this.note, card.note ? document.createTextNode(card.note) : null);
    fill(this.body, card.body);
    fill(this.table, card.table && tableElement(card.table));
    fill(this.foot, card.foot);
    const theme = screenTheme();
    const entries = card.chart?.legend ?? [];
    fill(this.legend, ...entries.map((mark) => element("li", {}, swatch(mark, theme), mark.label)));
    this.canvas.hidden = card.chart === undefined;
    this.canvas.ariaLabel = card.title;
  }

  /** Needs the panel to be on the page, which gives the chart its size. */
  draw() {
    const option = this.card.chart?.option(screenTheme());
    const drawn = JSON.stringify([option, this.card.chart?.data]);
    if (option === undefined || drawn === this.drawn) return;
    if (this.plot === undefined) {
      this.plot = echarts.init(this.canvas, undefined, { renderer: "svg" });
      this.plot.on("click", ({ data }) => {
        const { href } = /** @type {import("charts/axes.js").Datum} */ (data);
        if (href) location.hash = href;
      });
      this.resizing.observe(this.canvas);
    }
    this.plot.setOption(option, { replaceMerge: ["series", "xAxis", "yAxis"] });
    this.drawn = drawn;
  }

  /** @returns {boolean} */
  isOnScreen() {
    const { top, bottom } = this.canvas.getBoundingClientRect();
    return bottom > 0 && top < innerHeight;
  }

  remove() {
    this.resizing.disconnect();
    this.plot?.dispose();
    this.root.remove();
  }

  /** @returns {HTMLElement[]} */
  buttons() {
    /** @type {(label: string, extension: string, type: string, content: (card: Card) => string | undefined) => HTMLElement} */
    const button = (label, extension, type, content) => {
      const click = () => {
        const name = this.card.title.toLowerCase().replace(/[^a-z\d]+/g, "-");
        download(`${name.slice(0, 80)}.${extension}`, new Blob([content(this.card) ?? ""], { type }));
      };
      return element("button", { type: "button", title: `Download as ${label}`, click }, label);
    };
    const csv = button("CSV", "csv", "text/csv", ({ whole, table, chart }) => {
      const figures = whole ?? table ?? chart?.data;
      return figures && toCsv(figures);
    });
    if (this.card.chart) {
      return [button("SVG", "svg", "image/svg+xml", (card) => card.chart && toSvg(card.chart, card, origin)), csv];
    }
    const latex = button("LaTeX", "tex", "application/x-tex", ({ table, title, note = "" }) => {
      return table && toLatex(table, `${title}. ${note} ${origin}`.trim());
    });
    return this.card.table ? [csv, latex] : [];
  }
}

/**
 * @param {Table} table
 * @returns {HTMLElement}
 */
function tableElement({ columns, rows }) {
  const groups = spans(columns);
  const starts = new Set(groups.filter(({ first }) => first > 0).map(({ first }) => first));
  /** @type {(i: number, tone?: string) => string} */
  const classes = (i, tone) =>
    [columns[i].left && "left", columns[i].optional && "optional", starts.has(i) && "start", tone]
      .filter(Boolean)
      .join(" ");
  const headings = groups.map(({ group, first, span }) =>
    element("th", { colspan: String(span), scope: "colgroup", class: first > 0 ? "group start" : "group" }, group),
  );
  const titles = columns.map(({ title }, i) => element("th", { scope: "col", class: classes(i) }, title));
  const lines = rows.map((row) =>
    element(
      "tr",
      {},
      ...row.map(({ text, href, node, tone }, i) =>
        element("td", { class: classes(i, tone) }, node ?? (href ? element("a", { href }, text) : text)),
      ),
    ),
  );
  const head = element("thead", {}, groups.length > 0 && element("tr", {}, ...headings), element("tr", {}, ...titles));
  return element("table", { class: columns.length > 12 && "dense" }, head, element("tbody", {}, ...lines));
}

/** @type {Map<string, Panel>} */
let panels = new Map();

/**
 * Draws the charts that are on the screen. `drawTheRest` is for once those have been painted.
 * @param {Card[]} cards
 * @param {string} from the experiment and the filters behind them
 */
export function showCards(cards, from = "") {
  origin = from;
  const board = part("board");
  const old = panels;
  panels = new Map();
  for (const card of cards) {
    let key = card.title;
    while (panels.has(key)) key += "+";
    const panel = old.get(key) ?? new Panel(card);
    old.delete(key);
    panels.set(key, panel);
    panel.show(card);
  }
  for (const panel of old.values()) panel.remove();
  for (const [i, panel] of [...panels.values()].entries()) {
    if (board.children[i] !== panel.root) board.insertBefore(panel.root, board.children[i] ?? null);
  }
  for (const panel of [...panels.values()].filter((one) => one.isOnScreen())) panel.draw();
}

export function drawTheRest() {
  for (const panel of panels.values()) panel.draw();
}
