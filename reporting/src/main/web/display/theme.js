// Chart colours, after Okabe and Ito's palette for colour-blind readers. Downloads always use the light ones.

import { drawing } from "display/dom.js";

/** @type {Theme} */
export const LIGHT = {
  text: "#1c2430",
  muted: "#5c6675",
  grid: "#e3e7ec",
  surface: "#ffffff",
  colours: ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"],
};

/** @type {Theme} */
const DARK = {
  text: "#e4e9f0",
  muted: "#9aa5b4",
  grid: "#2e3743",
  surface: "#1a2029",
  colours: ["#4aa3e0", "#f07d2b", "#22bd92", "#dc92ba", "#f0c542", "#b5e2fb"],
};

export const FONT = "system-ui, -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif";

export const darkness = matchMedia("(prefers-color-scheme: dark)");

/** @returns {Theme} */
export function screenTheme() {
  return darkness.matches ? DARK : LIGHT;
}

/**
 * @param {Mark} mark
 * @param {Theme} theme
 * @returns {string}
 */
export function colourOf(mark, theme) {
  return theme.colours[mark.colour] ?? theme.muted;
}

const SHAPES = {
  circle: "M8 6a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
  rect: "M8.5 2.5h7v7h-7z",
  triangle: "M12 1.5l4.5 8.5h-9z",
  diamond: "M12 1l5 5l-5 5l-5-5z",
  none: "M0 0",
};

export const DASHES = { solid: [], dashed: [6, 4], dotted: [2, 3], none: [0, 99] };

/**
 * A legend's sample of a mark, 24 by 12.
 * @param {Mark} mark
 * @param {Theme} theme
 * @returns {SVGElement}
 */
export function swatch(mark, theme) {
  const colour = colourOf(mark, theme);
  const dashes = DASHES[mark.dash].join(" ") || "none";
  return drawing(
    "svg",
    { width: 24, height: 12, "aria-hidden": "true" },
    drawing("path", { d: "M0 6h24", stroke: colour, "stroke-width": 2, "stroke-dasharray": dashes }),
    drawing("path", { d: SHAPES[mark.symbol], fill: colour }),
  );
}
