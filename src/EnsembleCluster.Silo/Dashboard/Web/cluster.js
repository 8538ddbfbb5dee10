/** @import { Overview } from "./types.js" */
import { write } from "./dom.js";
import { count, number } from "./format.js";

/** @template T @param {T[]} items @param {(item: T) => number} of */
const sum = (items, of) => items.reduce((total, item) => total + of(item), 0);

/** @param {Overview} overview */
export function showTotals(overview) {
  const { runs, silos, stalls } = overview;
  const running = runs.filter((run) => run.state === "running");
  const moving = running.filter((run) => !stalls.some((stall) => stall.run === run.id));
  const up = silos.filter((silo) => silo.state !== "lost");
  const stalled = stalls.length > 0 ? ` · ${stalls.length} stalled` : "";
  write("#running", count(moving.length));
  write("#running-detail", `of ${count(runs.length)} ${runs.length === 1 ? "run" : "runs"}${stalled}`);
  write("#rate", number(sum(moving, (run) => run.rate)));
  write("#backlog", count(sum(running, (run) => Math.max(0, (run.until?.expected ?? run.total) - run.done))));
  write("#silo-count", count(up.length));
  const lost = up.length < silos.length ? ` · ${silos.length - up.length} lost` : "";
  const busy = sum(up, (silo) => silo.busyWorkers);
  write("#silo-detail", `${busy} of ${sum(up, (silo) => silo.workers)} workers busy${lost}`);
  showStore(overview);
}

/** @param {Overview} overview */
function showStore({ store, silos, stale }) {
  const up = silos.filter((silo) => silo.state !== "lost");
  const without = up.filter((silo) => silo.storeProblem !== null).length;
  const who = stale === null ? "silo" : "silo in touch";
  const { label, state, detail } = {
    healthy: { label: "Healthy", state: "live", detail: `every ${who} can use it` },
    partial: { label: "Patchy", state: "degraded", detail: `${without} of ${up.length} silos cannot use it` },
    down: { label: "Down", state: "lost", detail: `no ${who} can use it` },
  }[store];
  write("#store", label).dataset.state = state;
  write("#store-detail", detail);
}
