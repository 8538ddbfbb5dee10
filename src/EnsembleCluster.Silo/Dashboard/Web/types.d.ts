// What api/overview answers. A number that is not known yet is null.

export interface Estimate {
  label: string;
  value: number | null;
  low: number | null;
  high: number | null;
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
  headline: { title: string; estimates: Estimate[]; note: string } | null;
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
}

export interface Overview {
  runs: Run[];
  silos: Silo[];
}
