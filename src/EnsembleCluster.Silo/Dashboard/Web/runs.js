/** @import { Run } from "./types.js" */
import { find, show, syncRows, write } from "./dom.js";
import { capital, count, duration, number, progress, unknown } from "./format.js";
import { showResult } from "./result.js";

/** @type {string | undefined} */
let shownId;

/** @param {Run[]} runs */
export function showRuns(runs) {
  const selected = runs.find((run) => `#${run.id}` === location.hash)
    ?? runs.find((run) => run.id === shownId)
    ?? runs.find((run) => run.state === "running")
    ?? runs.at(0);
  shownId = selected?.id;
  show("#no-runs", runs.length === 0);
  syncRows("#runs", "#run-row", runs, (run) => run.id, (row, run) => {
    row.classList.toggle("selected", run === selected);
    fillRow(row, run);
  });
  show("#detail", selected !== undefined);
  if (selected) showDetail(selected);
  document.title = selected?.state === "running"
    ? `${progress(selected.done, selected.total)} ${selected.name} · EnsembleCluster`
    : "EnsembleCluster";
}

/** @param {HTMLElement} row @param {Run} run */
function fillRow(row, run) {
  const percent = (100 * run.done) / Math.max(run.total, 1);
  row.dataset.state = run.state;
  write(".name", run.name, row).setAttribute("href", `#${run.id}`);
  write(".badge", capital(run.state), row);
  find(".bar", row).setAttribute("aria-valuenow", percent.toFixed(1));
  find(".bar span", row).style.width = `${percent}%`;
  write(".progress", `${count(run.done)} of ${count(run.total)}`, row);
  const left = run.timeLeft === null ? "" : ` · ${duration(run.timeLeft)} left`;
  write(".pace", run.state === "running" ? `${number(run.rate)}/s${left}` : `ran for ${duration(run.elapsed)}`, row);
  write(".failures", run.failed > 0 ? `${count(run.failed)} failed` : "", row);
  show(".links", run.state === "completed", row);
  linkFiles(row, run);
}

/** @param {Run} run */
function showDetail(run) {
  const running = run.state === "running";
  const submitted = new Date(run.submitted).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  write("#detail-name", run.name);
  write("#detail-state", capital(run.state)).dataset.state = run.state;
  write("#detail-about", `${capital(run.kind)} study · run ${run.id} · submitted ${submitted}`);
  write("#detail-error", run.error ?? "");
  show("#detail-error", run.error !== null);
  write("#detail-done", `${count(run.done)} (${progress(run.done, run.total)})`);
  write("#detail-rate", running ? `${number(run.rate)}/s` : unknown);
  write("#detail-elapsed", duration(run.elapsed));
  write("#detail-left", running ? duration(run.timeLeft) : unknown);
  write("#detail-failed", count(run.failed)).classList.toggle("some-failed", run.failed > 0);
  showResult(run);
  show("#files", run.done > 0 && run.state !== "deleting");
  write("#files .primary", run.state === "completed" ? "Report" : "Report so far");
  linkFiles(find("#files"), run);
}

/** @param {ParentNode} within @param {Run} run */
function linkFiles(within, run) {
  for (const link of within.querySelectorAll("[data-file]")) {
    link.setAttribute("href", `runs/${run.id}/${link.getAttribute("data-file")}`);
  }
}
