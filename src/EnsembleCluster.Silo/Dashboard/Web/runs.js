/** @import { Overview, Run, Stall, Wording } from "./types.js" */
import { find, show, syncRows, write } from "./dom.js";
import { capital, count, dated, duration, number, progress, unknown } from "./format.js";
import { showResult } from "./result.js";
import { listTroubles } from "./troubles.js";

/** @type {string | undefined} */
let shownId;

/** @type {Element | null} */
let selectedRow = null;

/**
 * The id in the address, or else that of the run first shown. Another run never takes its place unasked, since the
 * buttons would then steer that one.
 * @param {Run[]} runs
 */
export function chosenId(runs) {
  shownId = location.hash.slice(1) || (shownId ?? (runs.find((run) => run.state === "running") ?? runs.at(0))?.id);
  return shownId;
}

/** @param {Overview} overview @param {Wording | null | undefined} wording @returns The run in view, if any. */
export function showRuns(overview, wording) {
  const { runs } = overview;
  const id = chosenId(runs);
  const selected = runs.find((run) => run.id === id);
  listRuns(overview, selected);
  show("#detail", selected !== undefined);
  show("#missing", selected === undefined && id !== undefined);
  if (selected) showDetail(selected, overview, wording);
  else if (id !== undefined) showMissing(id, overview);
  const lead = selected && (stallOf(selected, overview) ? "Stalled:" : progress(selected.done, likelyTotal(selected)));
  document.title = selected?.state === "running" ? `${lead} ${selected.name} · EnsembleCluster` : "EnsembleCluster";
  return selected;
}

/**
 * Running runs have a list of their own, so that no others bury them.
 * @param {Overview} overview @param {Run | undefined} selected
 */
function listRuns(overview, selected) {
  const { runs } = overview;
  const running = runs.filter((run) => run.state === "running");
  const resting = runs.filter((run) => run.state !== "running")
    .sort((one, other) => Number(other.state === "paused") - Number(one.state === "paused"));
  show("#no-runs", runs.length === 0);
  show("#resting-title", running.length > 0 && resting.length > 0);
  for (const [list, listed] of Object.entries({ "#running-runs": running, "#resting-runs": resting })) {
    syncRows(list, "#run-row", listed, (run) => run.id, (row, run) => {
      row.classList.toggle("selected", run === selected);
      fillRow(row, run, overview);
    });
  }

  const row = document.querySelector(".run.selected");
  if (row !== selectedRow && row instanceof HTMLElement) reveal(row);
  selectedRow = row;
}

/** Scrolls its list, but not the page. @param {HTMLElement} row */
function reveal({ parentElement: list, offsetTop: top, offsetHeight: height }) {
  if (list) list.scrollTop = Math.min(top, Math.max(list.scrollTop, top + height - list.clientHeight));
}

/** @param {string} id @param {Overview} overview */
function showMissing(id, { stale, unheard }) {
  const mayExist = stale !== null || unheard?.includes(id);
  write("#missing-title", mayExist ? "No news of this run" : "No such run");
  write("#missing-text", mayExist
    ? `This silo has not heard how run ${id} is, and goes on asking.`
    : `There is no run ${id}. It may have been deleted. Choose another from the list.`);
}

/** @param {Run} run @param {Overview} overview */
const stallOf = (run, { stalls }) => stalls.find((stall) => stall.run === run.id);

/** Whether the run may yet stop short of its total. @param {Run} run */
const mayStop = (run) => run.until?.met === false && run.done < run.total;

/** @param {Run} run */
const likelyTotal = (run) => mayStop(run) ? Math.max(run.until?.expected ?? 0, run.done + 1) : run.total;

/** @param {Run} run @param {Stall | undefined} stall */
function stateOf(run, stall) {
  if (stall) return "stalled";
  return run.state === "running" && run.done === run.total ? "summarising" : run.state;
}

/** @param {Run} run @param {Stall | undefined} stall */
function paceOf(run, stall) {
  if (stall) return `nothing stored for ${duration(stall.time)}`;
  if (run.state !== "running") return `ran for ${duration(run.elapsed)}`;
  return `${number(run.rate)}/s${run.timeLeft === null ? "" : ` · ${duration(run.timeLeft)} left`}`;
}

/** @param {HTMLElement} row @param {Run} run @param {Overview} overview */
function fillRow(row, run, overview) {
  const stall = stallOf(run, overview);
  const percent = (100 * run.done) / Math.max(likelyTotal(run), 1);
  row.dataset.state = stateOf(run, stall);
  write(".name", run.name, row).setAttribute("href", `#${run.id}`);
  write(".badge", capital(stateOf(run, stall)), row);
  write(".differences", overview.differences?.[run.id] ?? "", row);
  write(".origin", `${run.id} · ${dated(run.submitted)}`, row);
  find(".bar", row).setAttribute("aria-valuenow", percent.toFixed(1));
  find(".bar span", row).style.width = `${percent}%`;
  write(".progress", `${count(run.done)} of ${mayStop(run) ? "at most " : ""}${count(run.total)}`, row);
  write(".pace", paceOf(run, stall), row);
  write(".failures", run.failed > 0 ? `${count(run.failed)} failed` : "", row);
  show(".links", run.state === "completed", row);
  linkFiles(row, run);
}

/** @param {Run} run @param {Overview} overview @param {Wording | null | undefined} wording */
function showDetail(run, overview, wording) {
  const stall = stallOf(run, overview);
  const running = run.state === "running" && !stall;
  write("#detail-name", run.name);
  write("#detail-state", capital(stateOf(run, stall))).dataset.state = stateOf(run, stall);
  write("#detail-about", `${capital(run.kind)} study · run ${run.id} · submitted ${dated(run.submitted)}`);
  write("#detail-differences", overview.differences?.[run.id] ?? "");
  showHoldUp(run, stall, overview);
  const notes = notesOn(run);
  write("#detail-note", notes.join("\n"));
  show("#detail-note", notes.length > 0);
  write("#detail-done", `${count(run.done)} (${mayStop(run) ? "~" : ""}${progress(run.done, likelyTotal(run))})`);
  write("#detail-rate", running ? `${number(run.rate)}/s` : unknown);
  write("#detail-elapsed", duration(run.elapsed));
  write("#detail-left", running ? duration(run.timeLeft) : unknown);
  write("#detail-failed", count(run.failed)).classList.toggle("some-failed", run.failed > 0);
  showUntil(run);
  showResult(run, wording);
  show("#files", run.done > 0 && run.state !== "deleting");
  write("#files .primary", run.state === "completed" ? "Report" : "Report so far");
  // With no wording, the overview answers a question about another run.
  const tables = wording === undefined ? [] : overview.tables ?? [];
  syncRows("#tables", "#table-link", tables, (file) => file, (link, file) => {
    if (link.dataset.file !== file) link.textContent = link.dataset.file = file;
  });
  linkFiles(find("#files"), run);
}

/** @param {Run} run */
function showUntil({ until, state }) {
  show("#until", Boolean(until));
  write("#until-target", until ? `Target: ${until.target}.` : "");
  write("#until-finding", until?.finding ?? "");
  find("#until").dataset.state = until?.met ? "completed" : state === "running" ? "running" : "paused";
}

/** @param {Run} run */
function notesOnReuse({ id, reusedFrom = [] }) {
  return reusedFrom.flatMap((source) => {
    const isOwn = source.id === id && source.folder === null;
    const name = isOwn ? "this run's last attempt" : source.folder ?? `run ${source.id}`;
    return [
      source.replicates > 0 ? `Replicates reused from ${name}: ${count(source.replicates)}.` : null,
      source.whyNot && `Results of ${name} are not reused: ${source.whyNot}.`,
    ];
  });
}

/** @param {Run} run */
function notesOn(run) {
  const { note, notices, slowest } = run;
  const held = slowest
    && `Replicate ${slowest.replicate} has held a worker of ${slowest.silo} for ${duration(slowest.elapsed)}.`;
  return [note, ...notesOnReuse(run), ...notices, held].filter((line) => line !== null);
}

/**
 * Says each cause once, and so not again if the banner has it.
 * @param {Run} run @param {Stall | undefined} stall @param {Overview} overview
 */
function showHoldUp(run, stall, { troubles, silos, store }) {
  const causes = (stall?.causes ?? []).filter((cause) => !troubles.some(({ text }) => text === cause.text));
  const waitsForStore = run.state === "running"
    && (store === "down" || silos.some((silo) => silo.storeProblem !== null && silo.coordinatedRuns?.includes(run.id)));
  write("#detail-error", run.error ?? "");
  show("#detail-error", run.error !== null && !waitsForStore && !causes.some(({ text }) => text === run.error));
  show("#stall", stall !== undefined);
  const where = causes.length === 0 ? " The cause is at the top of the page." : "";
  write("#stall-title", stall ? `Nothing has been stored for ${duration(stall.time)}.${where}` : "");
  listTroubles("#stall-causes", causes);
}

/** @param {ParentNode} within @param {Run} run */
function linkFiles(within, run) {
  for (const link of within.querySelectorAll("[data-file]")) {
    link.setAttribute("href", `runs/${run.id}/${link.getAttribute("data-file")}`);
  }
}
