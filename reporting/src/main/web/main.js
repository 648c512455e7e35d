// Keeps the page in step with the URL and with the aggregator's events.

import { element, fill, part } from "display/dom.js";
import { count } from "display/format.js";
import { darkness } from "display/theme.js";
import { isProgram } from "experiment/instances.js";
import { Scope } from "experiment/scope.js";
import { currentState } from "experiment/state.js";
import { drawTheRest, showCards } from "page/board.js";
import { filterBar } from "page/controls.js";
import { orphans, totals } from "page/progress.js";
import { liveSource, takeTokenFromAddress, Unauthorised } from "sources/live-source.js";
import { isReport, reportSource } from "sources/report-source.js";
import { homeView, tokenCard } from "views/home.js";
import { showHeading, viewOf } from "views/views.js";

/** New results are drawn at most this often, which leaves the aggregator's cores to the solvers. */
const UPDATE_MILLIS = 900;
/** Long enough for the browser to paint a frame. */
const PAINT_MILLIS = 40;

const source = isReport() ? reportSource : liveSource;

/** @type {Status | undefined} */
let status;
/** Why events have stopped. @type {Error | undefined} */
let loss;
/** @type {string[]} */
let notices = [];
/** What the cards on the page were made from, and when that began. */
let shown = { address: "", results: "", at: 0, failed: false };
let busy = false;
/** The ids of the experiments that hold nothing but general programs. @type {Set<string>} */
const ofPrograms = new Set();

/** @returns {Progress | undefined} */
function chosenExperiment() {
  const { experiment } = currentState();
  return source.live ? status?.experiments.find(({ id }) => id === experiment) : status?.experiments[0];
}

/** @returns {string} text that changes whenever the cards would */
function resultsNow() {
  const progress = chosenExperiment();
  if (progress === undefined) return JSON.stringify(status);
  // A plan can still be arriving while no result has, and only the clock tells of that.
  const planning = source.live && progress.state === "running" && totals(progress).done === 0 ? Date.now() : 0;
  return JSON.stringify([progress.state, progress.solvers, status?.replicas, planning]);
}

function showAlerts() {
  const progress = chosenExperiment();
  const idle = progress && status && !loss ? orphans(progress, status) : [];
  const lost = loss !== undefined && !(loss instanceof Unauthorised);
  const warnings = [
    lost && "The aggregator does not answer. Figures may be out of date; this page reconnects by itself.",
    !loss && status?.problem && `The aggregator may be behind: ${status.problem}.`,
    idle.length > 0 && `No live replica runs ${idle.join(", ")}. The jobs wait until one starts.`,
    ...(loss ? [] : (status?.notices ?? [])),
  ].flatMap((text) => (text ? [element("p", { class: "warning" }, text)] : []));
  const letters = progress && status?.dead_letters ? count(status.dead_letters, "dead letter") : undefined;
  fill(
    part("alerts"),
    ...warnings,
    letters ? element("p", {}, "The grid has ", element("a", { href: "#" }, letters), ".") : null,
    ...notices.map((text) => element("p", {}, text)),
  );
}

/**
 * @param {Status} grid
 * @returns {Promise<{ cards: Card[], filters?: (HTMLElement | false)[], notices?: Set<string>, origin?: string }>}
 */
async function compose(grid) {
  const state = currentState();
  const progress = chosenExperiment();
  if (progress === undefined) {
    const unknown = `There is no experiment “${state.experiment}” yet. It opens here once it is submitted.`;
    return { cards: await homeView(source, grid), notices: new Set(state.experiment ? [unknown] : []) };
  }
  const view = viewOf(state, progress);
  const scope = new Scope(source, grid, progress, await source.outline(progress.id), state);
  if (scope.outline.sizes.length > 0 && scope.outline.sizes.every(isProgram)) ofPrograms.add(progress.id);
  else ofPrograms.delete(progress.id);
  const cards = await view.cards(scope);
  return { cards, filters: await filterBar(scope, view.filters), notices: scope.notices, origin: scope.origin };
}

/** Draws the cards anew if the address or the results have changed. One drawing is under way at a time. */
async function update() {
  if (busy || status === undefined || loss !== undefined) return;
  const address = `${location.hash} ${darkness.matches}`;
  const results = resultsNow();
  const moved = address !== shown.address;
  const due = (results !== shown.results || shown.failed) && performance.now() - shown.at > UPDATE_MILLIS;
  if (!moved && (!due || document.hidden)) return;
  busy = true;
  const { hash } = location;
  const progress = chosenExperiment();
  shown = { address, results, at: performance.now(), failed: false };
  if (moved) part("board").ariaBusy = "true";
  try {
    const composed = await compose(status);
    if (hash === location.hash) {
      showTop();
      fill(part("filters"), ...(composed.filters ?? []));
      showCards(composed.cards, composed.origin);
      notices = [...(composed.notices ?? [])];
      part("board").ariaBusy = null;
      // These marks are for tests and benchmarks, which must know what the cards stand for.
      part("board").dataset.screen = hash;
      await new Promise((resolve) => setTimeout(resolve, PAINT_MILLIS));
      drawTheRest();
      Object.assign(part("board").dataset, { shows: hash, done: progress ? totals(progress).done : "" });
    } else {
      shown.address = "";
    }
  } catch (cause) {
    shown.failed = true;
    notices = [`This view could not be loaded: ${cause instanceof Error ? cause.message : cause}`];
    if (moved) showCards([]);
  }
  part("board").ariaBusy = null;
  busy = false;
  showAlerts();
  await update();
}

function showTop() {
  const progress = chosenExperiment();
  showHeading(progress, currentState(), source.live, ofPrograms.has(progress?.id ?? ""));
}

function refresh() {
  showTop();
  showAlerts();
  update();
}

addEventListener("hashchange", ({ oldURL }) => {
  if (source.live) takeTokenFromAddress();
  const [before, now] = [new URLSearchParams(new URL(oldURL).hash.slice(1)), currentState()];
  if (["view", "page", "instance"].some((key) => (before.get(key) ?? undefined) !== now[key])) scrollTo(0, 0);
  refresh();
});
darkness.addEventListener("change", refresh);

if (source.live) takeTokenFromAddress();
refresh();
source.watch(
  (latest) => {
    status = latest;
    loss = undefined;
    refresh();
  },
  (cause) => {
    loss = cause;
    shown.failed = true;
    if (cause instanceof Unauthorised) showCards([tokenCard()]);
    showAlerts();
  },
);
