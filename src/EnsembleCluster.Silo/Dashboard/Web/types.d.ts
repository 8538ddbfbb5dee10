// What api/overview answers. A number that is not known yet is null.

export interface Estimate {
  label: string;
  value: number | null;
  low: number | null;
  high: number | null;
  /** The values that a mean is from, and the replicates that it leaves out. Null if it leaves none out. */
  count: number | null;
  leftOut: number | null;
}

export interface Run {
  id: string;
  name: string;
  kind: string;
  state: "running" | "paused" | "completed" | "failed" | "cancelled" | "deleting";
  total: number;
  done: number;
  failed: number;
  rate: number;
  /** In seconds, as is `elapsed`. */
  timeLeft: number | null;
  elapsed: number;
  submitted: string;
  error: string | null;
  note: string | null;
  notices: string[];
  slowest: { replicate: number; silo: string; elapsed: number } | null;
  silos: { name: string; workers: number; replicates: number; share: number }[];
  headline: Headline | null;
  /** A silo of an earlier build omits these. */
  until?: Until | null;
  reusedFrom?: { id: string; folder: string | null; replicates: number; whyNot: string | null }[];
}

/** How near a run is to the precision at which it stops. */
export interface Until {
  target: string;
  finding: string;
  met: boolean;
  /** The replicates that the run is likely to end with, or at first those of its first look. */
  expected: number;
}

export interface Headline {
  title: string;
  estimates: Estimate[];
  note: string;
  warnings: string[];
  further: Headline[];
}

export interface Silo {
  name: string;
  address: string;
  state: "active" | "draining" | "lost";
  workers: number;
  busyWorkers: number;
  replicates: number;
  rate: number;
  share: number;
  coordinatedRuns: string[] | null;
  /** In cores. */
  cpu: number;
  /** In bytes. */
  memory: number;
  storeProblem: string | null;
  standsAside: boolean;
  unreached: string[] | null;
  /** Seconds since it said all this. */
  silence: number;
}

export interface Trouble {
  silos: string[];
  text: string;
}

export interface Stall {
  run: string;
  /** Seconds since the run last stored anything. */
  time: number;
  causes: Trouble[];
}

export interface ClusterEvent {
  time: string;
  kind: "joined" | "left" | "lost" | "recovered" | "storeTrouble" | "retry" | "run";
  silo: string;
  text: string;
}

/** A headline in the report's words. It has a label for each estimate, and `group` is a heading or empty. */
export interface Wording {
  title: string;
  labels: { group: string; text: string }[];
}

export interface Overview {
  runs: Run[];
  silos: Silo[];
  /** The address of the silo that answers. */
  self: string;
  /** Seconds for which that silo has been out of touch with the cluster. */
  stale: number | null;
  store: "healthy" | "partial" | "down";
  troubles: Trouble[];
  stalls: Stall[];
  /** The newest first. */
  events: ClusterEvent[];
  /** Replicates a second, in steps of `step` seconds, the last of which ends at `until`. */
  throughput: { until: string; step: number; rates: number[] } | null;
  /** The ids of runs that are listed, but are not in `runs` yet. Like the rest, a silo of an earlier build omits it. */
  unheard?: string[];
  /** What sets a run apart from others of its name, by id. */
  differences?: Record<string, string>;
  /** Of the run that `?run=` names, once its study is loaded. */
  wording?: Wording | null;
  tables?: string[];
  signedIn?: boolean;
}
