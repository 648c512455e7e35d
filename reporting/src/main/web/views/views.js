// The views of an experiment, and the heading above them.

import { element, fill, part } from "display/dom.js";
import { linkTo } from "experiment/state.js";
import { progressBar, progressLine, stateBadge, totals } from "page/progress.js";
import { instancesView } from "views/instances.js";
import { jobView } from "views/job.js";
import { jobsView } from "views/jobs.js";
import { penaltyView } from "views/penalty.js";
import { settingsView } from "views/settings.js";
import { sizesView } from "views/sizes.js";
import { summaryView } from "views/summary.js";
import { timeView } from "views/time.js";

/**
 * @typedef {object} View
 * @property {string} name in the URL
 * @property {string} [tab] its label, if it has a tab of its own
 * @property {string} [programTab] its label where the experiment holds only general programs
 * @property {string[]} filters
 * @property {boolean} [ofSweeps] whether a tuning, which has no sweep, goes without it
 * @property {(scope: import("experiment/scope.js").Scope) => Promise<Card[]>} cards
 */

const FILTERS = ["variant", "size", "encoding", "solver"];

/** @type {View[]} */
const VIEWS = [
  { name: "summary", tab: "Summary", filters: [...FILTERS, "readout"], cards: summaryView },
  {
    name: "penalty",
    tab: "Penalty",
    filters: [...FILTERS, "multipliers", "readout"],
    cards: penaltyView,
    ofSweeps: true,
  },
  {
    name: "sizes",
    tab: "Sizes",
    programTab: "By instance",
    filters: [...FILTERS, "readout"],
    cards: sizesView,
    ofSweeps: true,
  },
  { name: "time", tab: "Time", filters: [...FILTERS, "multipliers"], cards: timeView, ofSweeps: true },
  { name: "settings", tab: "Settings", filters: [...FILTERS, "readout"], cards: settingsView, ofSweeps: true },
  { name: "instances", tab: "Instances", filters: ["variant", "size", "encoding"], cards: instancesView },
  { name: "jobs", tab: "Jobs", filters: [...FILTERS, "readout"], cards: jobsView },
  { name: "job", filters: ["readout"], cards: jobView },
];

/**
 * @param {Progress | undefined} progress
 * @returns {View[]}
 */
function viewsOf(progress) {
  if (!progress?.tuning) return VIEWS;
  return [{ ...VIEWS[0], filters: [] }, ...VIEWS.slice(1).filter((view) => !view.ofSweeps)];
}

/**
 * @param {State} state
 * @param {Progress | undefined} progress
 * @returns {View}
 */
export function viewOf(state, progress) {
  const views = viewsOf(progress);
  return views.find((view) => view.name === state.view) ?? views[0];
}

/**
 * @param {Progress | undefined} progress
 * @param {State} state
 * @param {boolean} live
 * @param {boolean} onlyPrograms
 */
export function showHeading(progress, state, live, onlyPrograms) {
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
  const current = viewOf(state, progress).tab ?? "Jobs";
  const tabs = viewsOf(progress)
    .filter((view) => progress && view.tab)
    .map(({ name, tab, programTab }) =>
      element(
        "a",
        { id: `view-${name}`, href: linkTo(name), "aria-current": tab === current && "page" },
        (onlyPrograms && programTab) || tab,
      ),
    );
  fill(part("views"), ...tabs);
}
