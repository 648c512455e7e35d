// Filters, the readout switch and paging. Each only changes the URL, and the page follows that.

import { element } from "display/dom.js";
import { count, sizeName } from "display/format.js";
import { compareSizes } from "experiment/series.js";
import { currentState, linkHere, sizeKey } from "experiment/state.js";

const PAGE_SIZE = 50;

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
 * @returns {(HTMLElement | false)[]}
 */
export function filterBar(scope, keys) {
  const { series, sizes, assignment_multipliers: assignments } = scope.outline;
  const { variant } = scope.state;
  /** @type {(value: string | number) => [string, string]} */
  const same = (value) => [String(value), String(value)];
  const ownSizes = sizes.filter((size) => variant === undefined || size.variant === variant).sort(compareSizes);
  /** @type {Record<string, () => HTMLElement | false>} */
  const controls = {
    variant: () =>
      filter(
        "Variant",
        "variant",
        sizes.map((size) => [size.variant, size.variant.toUpperCase()]),
      ),
    size: () =>
      filter(
        "Size",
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
    assignment: () =>
      assignments.length > 1 && choice("Assignment multiplier", "assignment", assignments.map(same), scope.assignment),
    readout: () => readoutSwitch(scope.bestFeasible),
  };
  return keys.map((key) => controls[key]());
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
    side("Best feasible", "Judge a job by its feasible sample of most revenue", "best-feasible", bestFeasible),
  );
}

/** @returns {{ offset: string, limit: string }} the rows that the URL's page asks for */
export function pageRange() {
  const page = Math.max(1, Number.parseInt(currentState().page ?? "1", 10) || 1);
  return { offset: String((page - 1) * PAGE_SIZE), limit: String(PAGE_SIZE) };
}

/**
 * @param {number} total
 * @returns {HTMLElement | undefined}
 */
export function pager(total) {
  const page = 1 + Number(pageRange().offset) / PAGE_SIZE;
  const pages = Math.ceil(total / PAGE_SIZE);
  if (pages <= 1 && page === 1) return undefined;
  /** @type {(label: string, to: number) => HTMLElement} */
  const step = (label, to) =>
    element("a", { href: to !== page && to >= 1 && to <= pages && linkHere({ page: String(to) }) }, label);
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
