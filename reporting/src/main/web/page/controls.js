// Filters, the readout switch and paging. Each only changes the URL, and the page follows that.

import { element } from "display/dom.js";
import { count } from "display/format.js";
import { compareSizes, sizeKey, sizeName, sizeWord, variantName } from "experiment/instances.js";
import { multiplierKey, multiplierName } from "experiment/multipliers.js";
import { currentState, linkHere } from "experiment/state.js";
import { Sweep } from "experiment/sweep.js";

const PAGE_SIZE = 50;
/** For a table that shares its view with others. */
const SHORT_PAGE_SIZE = 20;

/**
 * @param {string} label
 * @param {string} key in the URL
 * @param {[string, string][]} options values with their labels; the value "" takes the key out of the URL
 * @param {string | undefined} chosen
 * @returns {HTMLElement}
 */
export function choice(label, key, options, chosen = currentState()[key]) {
  // An address can ask for what the experiment does not have. The menu then shows why nothing matches.
  const stray = chosen === undefined || options.some(([value]) => value === chosen) ? [] : [[chosen, chosen]];
  const change = (/** @type {Event} */ { target }) => {
    const { value } = /** @type {HTMLSelectElement} */ (target);
    location.hash = linkHere({ [key]: value || undefined, page: undefined });
  };
  const entries = [...options, ...stray].map(([value, text]) =>
    element("option", { value, selected: value === (chosen ?? "") }, text),
  );
  return element("label", {}, label, element("select", { id: `choose-${key}`, change }, ...entries));
}

/**
 * A menu with "All", or nothing where there is no choice to make.
 * @param {string} label
 * @param {string} key
 * @param {[string, string][]} options
 * @returns {HTMLElement | false}
 */
export function filter(label, key, options) {
  const distinct = [...new Map(options)];
  return (distinct.length > 1 || key in currentState()) && choice(label, key, [["", "All"], ...distinct]);
}

/**
 * @param {import("experiment/scope.js").Scope} scope
 * @param {string[]} keys the filters that the view obeys
 * @returns {Promise<(HTMLElement | false)[]>}
 */
export async function filterBar(scope, keys) {
  const { series, sizes } = scope.outline;
  const { variant } = scope.state;
  const ownSizes = sizes.filter((size) => variant === undefined || size.variant === variant).sort(compareSizes);
  const sizeLabel = sizeWord(ownSizes).replace(/^./, (letter) => letter.toUpperCase());
  /** @type {Record<string, () => HTMLElement | false | Promise<(HTMLElement | false)[]>>} */
  const controls = {
    variant: () =>
      filter(
        "Variant",
        "variant",
        sizes.map((size) => [size.variant, variantName(size)]),
      ),
    size: () =>
      filter(
        sizeLabel,
        "size",
        ownSizes.map((size) => [sizeKey(size), sizeName(size)]),
      ),
    encoding: () => filter("Encoding", "encoding", series.flatMap((one) => one.encoding ?? []).map(same)),
    solver: () =>
      filter(
        "Solver",
        "solver",
        series.map((one) => same(one.solver)),
      ),
    multipliers: () => multiplierMenus(scope),
    readout: () => readoutSwitch(scope.bestFeasible),
  };
  return (await Promise.all(keys.map((key) => controls[key]()))).flat();
}

/**
 * @param {string} value
 * @returns {[string, string]} an option whose label is its value
 */
export function same(value) {
  return [value, value];
}

/**
 * Which multiplier is on the x axis, and where the others are held.
 * @param {import("experiment/scope.js").Scope} scope
 * @returns {Promise<(HTMLElement | false)[]>}
 */
async function multiplierMenus(scope) {
  const { swept, along, values, held } = new Sweep(scope, await scope.sweptCells());
  /** @type {[string, string][]} */
  const axes = [...new Set([...swept, along])].map((group) => [multiplierKey(group), multiplierName(group)]);
  const menus = swept
    .filter((group) => group !== along)
    .map((group) => {
      const [label, key, options] = [multiplierName(group), multiplierKey(group), (values.get(group) ?? []).map(same)];
      return scope.hasPrograms
        ? choice(label, key, [["", "Where it did best"], ...options])
        : choice(label, key, options, held.get(group));
    });
  return [axes.length > 1 && choice("Against", "against", axes, multiplierKey(along)), ...menus];
}

/**
 * @param {boolean} bestFeasible
 * @returns {HTMLElement}
 */
function readoutSwitch(bestFeasible) {
  /** @type {(label: string, title: string, readout: string | undefined, chosen: boolean) => HTMLElement} */
  const side = (label, title, readout, chosen) =>
    element(
      "a",
      { id: `readout-${readout ?? "lowest"}`, href: linkHere({ readout }), title, "aria-current": chosen && "true" },
      label,
    );
  return element(
    "div",
    { class: "switch", role: "group", "aria-label": "Readout" },
    element("span", {}, "Readout"),
    side("Lowest energy", "Judge a job by its sample of least energy", undefined, !bestFeasible),
    side("Best feasible", "Judge a job by its feasible sample with the best objective", "best-feasible", bestFeasible),
  );
}

/**
 * @param {string} key in the URL, of the page's number
 * @param {number} size
 * @returns {{ offset: string, limit: string }} the rows that the URL's page asks for
 */
export function pageRange(key = "page", size = PAGE_SIZE) {
  const page = Math.max(1, Number.parseInt(currentState()[key] ?? "1", 10) || 1);
  return { offset: String((page - 1) * size), limit: String(size) };
}

/**
 * @param {number} total
 * @param {string} key as for `pageRange`
 * @param {number} size
 * @returns {HTMLElement | undefined}
 */
export function pager(total, key = "page", size = PAGE_SIZE) {
  const page = 1 + Number(pageRange(key, size).offset) / size;
  const pages = Math.ceil(total / size);
  if (pages <= 1 && page === 1) return undefined;
  /** @type {(label: string, to: number) => HTMLElement} */
  const step = (label, to) =>
    element("a", { href: to !== page && to >= 1 && to <= pages && linkHere({ [key]: String(to) }) }, label);
  return element(
    "nav",
    { class: "pager", "aria-label": "Pages" },
    step("First", 1),
    step("Previous", page - 1),
    element("span", {}, `Page ${count(page)} of ${count(pages)}`),
    step("Next", page + 1),
    step("Last", pages),
  );
}

/**
 * Shows one page of a table. Its CSV file has every row.
 * @param {string} key in the URL, of the page's number
 * @param {Table} whole
 * @returns {Pick<Card, "table" | "whole" | "foot">}
 */
export function paged(key, whole) {
  if (whole.rows.length === 0) return {};
  const first = Number(pageRange(key, SHORT_PAGE_SIZE).offset);
  const table = { ...whole, rows: whole.rows.slice(first, first + SHORT_PAGE_SIZE) };
  return { table, whole, foot: pager(whole.rows.length, key, SHORT_PAGE_SIZE) };
}
