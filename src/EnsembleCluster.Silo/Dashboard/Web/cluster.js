/** @import { Overview, Silo } from "./types.js" */
import { find, syncRows, write } from "./dom.js";
import { capital, count, number, unknown } from "./format.js";

const longestHistory = 90;

/** @type {number[]} */
let rates = [];

/** @template T @param {T[]} items @param {(item: T) => number} of */
const sum = (items, of) => items.reduce((total, item) => total + of(item), 0);

/** @param {Overview} overview */
export function showTotals({ runs, silos }) {
  const running = runs.filter((run) => run.state === "running");
  const up = silos.filter((silo) => silo.state !== "lost");
  const rate = sum(running, (run) => run.rate);
  write("#running", count(running.length));
  write("#running-detail", `of ${count(runs.length)} ${runs.length === 1 ? "run" : "runs"}`);
  write("#rate", number(rate));
  write("#backlog", count(sum(running, (run) => run.total - run.done)));
  write("#silo-count", count(up.length));
  const lost = up.length < silos.length ? ` · ${silos.length - up.length} lost` : "";
  const busy = sum(up, (silo) => silo.busyWorkers);
  write("#silo-detail", `${busy} of ${sum(up, (silo) => silo.workers)} workers busy${lost}`);

  rates = [...rates, rate].slice(-longestHistory);
  const top = Math.max(...rates) || 1;
  const step = 100 / Math.max(rates.length - 1, 1);
  const points = rates.map((value, index) => `${step * index},${100 - (100 * value) / top}`);
  find("#rate-line").setAttribute("points", points.join(" "));
  find("#rate-area").setAttribute("points", ["0,100", ...points, "100,100"].join(" "));
}

/** @param {Silo[]} silos */
export function showSilos(silos) {
  syncRows("#silos", "#silo-row", silos, (silo) => silo.address, (row, silo) => {
    const lost = silo.state === "lost";
    row.dataset.state = silo.state;
    write(".name", silo.name, row);
    write(".address", silo.address.replace(/^S|[:@]\d{7,}$/g, ""), row);
    write(".badge", capital(silo.state), row);
    write(".workers", lost ? unknown : `${silo.busyWorkers} of ${silo.workers}`, row);
    write(".rate", lost ? unknown : `${number(silo.rate)}/s`, row);
    write(".replicates", lost ? unknown : count(silo.replicates), row);
    write(".percent", lost ? unknown : `${Math.round(100 * silo.share)}%`, row);
    find(".bar span", row).style.width = `${100 * silo.share}%`;
  });
}
