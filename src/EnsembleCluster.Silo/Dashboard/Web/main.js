/** @import { Overview } from "./types.js" */
import { showSilos, showTotals } from "./cluster.js";
import { show, write } from "./dom.js";
import { rememberResults } from "./result.js";
import { showRuns } from "./runs.js";

const pollMilliseconds = 1000;

// Longer than the silo waits for the cluster, so that it can say which of the two is at fault.
const patienceMilliseconds = 8000;

/** @type {{ overview: Overview, at: Date } | undefined} */
let latest;

/** @returns {Promise<Overview | string>} The overview, or why there is none. */
async function ask() {
  try {
    const response = await fetch("api/overview", { signal: AbortSignal.timeout(patienceMilliseconds) });
    if (response.status === 401) location.reload();
    return response.ok ? await response.json() : "This silo is up, but the cluster or its store is not answering it.";
  } catch {
    return "This silo is not answering.";
  }
}

/** @param {string | null} outage */
function showConnection(outage) {
  const age = latest ? ` These figures are from ${latest.at.toLocaleTimeString()}.` : "";
  write("#connection", outage ? "Disconnected" : "Live").dataset.state = outage ? "lost" : "live";
  // `ensemble run` takes its silo with it when the run is done, which is no cause for alarm.
  const runs = latest?.overview.runs ?? [];
  const finished = runs.length > 0 && runs.every((run) => run.state === "completed");
  const news = finished ? "Every run had finished." : "Trying again.";
  write("#outage", outage ? `Lost contact with the cluster. ${outage}${age} ${news}` : "")
    .classList.toggle("calm", finished);
  show("#outage", outage !== null);
  document.body.classList.toggle("stale", outage !== null);
}

async function poll() {
  const answer = await ask();
  setTimeout(poll, pollMilliseconds);
  if (typeof answer === "string") {
    showConnection(answer);
    return;
  }

  latest = { overview: answer, at: new Date() };
  rememberResults(answer.runs);
  showConnection(null);
  showTotals(answer);
  showRuns(answer.runs);
  showSilos(answer.silos);
}

addEventListener("hashchange", () => showRuns(latest?.overview.runs ?? []));
poll();
