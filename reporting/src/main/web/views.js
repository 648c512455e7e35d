// The views of an experiment, and the heading above them.

import { element, fill, part } from "./dom.js";
import { progressBar, progressLine, stateBadge, totals } from "./progress.js";
import { linkTo } from "./state.js";
import { instancesView } from "./view-instances.js";
import { jobView } from "./view-job.js";
import { jobsView } from "./view-jobs.js";
import { penaltyView } from "./view-penalty.js";
import { settingsView } from "./view-settings.js";
import { sizesView } from "./view-sizes.js";
import { summaryView } from "./view-summary.js";
import { timeView } from "./view-time.js";

/**
 * @typedef {object} View
 * @property {string} name in the URL
 * @property {string} [tab] its label, if it has a tab of its own
 * @property {string[]} filters
 * @property {(scope: import("./scope.js").Scope) => Promise<Card[]>} cards
 */

const FILTERS = ["variant", "size", "encoding", "solver"];

/** @type {View[]} */
const VIEWS = [
  { name: "summary", tab: "Summary", filters: [...FILTERS, "readout"], cards: summaryView },
  { name: "penalty", tab: "Penalty", filters: [...FILTERS, "assignment", "readout"], cards: penaltyView },
  { name: "sizes", tab: "Sizes", filters: [...FILTERS, "readout"], cards: sizesView },
  { name: "time", tab: "Time", filters: [...FILTERS, "assignment"], cards: timeView },
  { name: "settings", tab: "Settings", filters: [...FILTERS, "readout"], cards: settingsView },
  { name: "instances", tab: "Instances", filters: ["variant", "size", "encoding"], cards: instancesView },
  { name: "jobs", tab: "Jobs", filters: [...FILTERS, "readout"], cards: jobsView },
  { name: "job", filters: ["readout"], cards: jobView },
];

/**
 * @param {State} state
 * @returns {View}
 */
export function viewOf(state) {
  return VIEWS.find((view) => view.name === state.view) ?? VIEWS[0];
}

/**
 * @param {Progress | undefined} progress
 * @param {State} state
 * @param {boolean} live
 */
export function showHeading(progress, state, live) {
  document.title = progress ? `${progress.name} · qgrid` : "qgrid";
  const brand = element("a", { class: "brand", href: live && "#", title: live && "All experiments" }, "qgrid");
  const running = progress !== undefined && progress.state !== "finished";
  fill(
    part("masthead"),
    brand,
    progress && element("h1", {}, progress.name),
    progress && stateBadge(progress),
    progress && element("span", { class: "note" }, progressLine(progress, live)),
    running && progressBar(totals(progress)),
  );
  const current = viewOf(state).tab ?? "Jobs";
  const tabs = VIEWS.filter((view) => progress && view.tab).map(({ name, tab }) =>
    element("a", { id: `view-${name}`, href: linkTo(name), "aria-current": tab === current && "page" }, tab),
  );
  fill(part("views"), ...tabs);
}
