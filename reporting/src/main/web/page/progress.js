// How far experiments have come.

import { element } from "display/dom.js";
import { count, duration, significant } from "display/format.js";

/**
 * @param {Progress} progress
 * @returns {{ total: number, done: number, failed: number, skipped: number }}
 */
export function totals({ solvers }) {
  const sum = (/** @type {"total" | "done" | "failed" | "skipped"} */ key) =>
    solvers.reduce((jobs, solver) => jobs + solver[key], 0);
  return { total: sum("total"), done: sum("done"), failed: sum("failed"), skipped: sum("skipped") };
}

/**
 * @param {ReturnType<typeof totals>} jobs
 * @returns {HTMLElement}
 */
export function progressBar({ total, done, failed, skipped }) {
  const share = (/** @type {number} */ jobs) => (100 * jobs) / Math.max(1, total);
  const parts = Object.entries({ answered: done - failed - skipped, skipped, failed })
    .filter(([, jobs]) => jobs > 0)
    .map(([kind, jobs]) =>
      element("span", { class: kind, style: `width:${share(jobs)}%`, title: `${count(jobs)} ${kind}` }),
    );
  const now = String(Math.floor(share(done)));
  return element(
    "div",
    { class: "bar", role: "progressbar", "aria-label": "Jobs done", "aria-valuenow": now },
    ...parts,
  );
}

/**
 * @param {Progress} progress
 * @returns {HTMLElement}
 */
export function stateBadge(progress) {
  const failed = progress.state === "finished" && totals(progress).failed > 0;
  return element(
    "span",
    { class: `badge ${failed ? "failed" : progress.state}` },
    failed ? "finished with failures" : progress.state,
  );
}

/**
 * @param {Progress} progress
 * @param {boolean} live
 * @returns {string} jobs done, failures, throughput and time left, as far as they apply
 */
export function progressLine(progress, live) {
  const { total, done, failed, skipped } = totals(progress);
  const running = live && progress.state === "running";
  const rate = progress.jobs_per_second;
  return [
    `${done < total ? `${count(done)} of ` : ""}${count(total, "job")}`,
    failed > 0 && `${count(failed)} failed`,
    skipped > 0 && `${count(skipped)} skipped`,
    running && rate > 0 && `${rate >= 100 ? count(Math.round(rate)) : significant(rate, 2)} jobs/s`,
    running &&
      (progress.seconds_left === null ? "time left not known yet" : `about ${duration(progress.seconds_left)} left`),
  ]
    .filter(Boolean)
    .join(" · ");
}

/**
 * @param {Progress} progress
 * @param {Status} status
 * @returns {string[]} the solvers that have work and nobody to do it
 */
export function orphans(progress, { replicas }) {
  if (progress.state !== "running") return [];
  return progress.solvers
    .filter(({ solver, done, total }) => done < total && replicas?.[solver] === 0)
    .map(({ solver }) => solver);
}
