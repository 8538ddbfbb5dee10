# Every silo reports the gauges of the whole cluster, so those are joined with max and never with sum.
groups:
  - name: ensemble
    rules:
      - alert: EnsembleRunStalled
        expr: max(ensemble_stall_seconds) > 600
        labels: { severity: critical }
        annotations:
          summary: A running run has stored nothing for {{ $value | humanizeDuration }}.
          description: >-
            `ensemble list` shows which, and `ensemble status RUN` what holds it up. Raise the limit if one replicate
            can take this long.

      - alert: EnsembleReplicatesFailing
        expr: >-
          sum(rate(ensemble_replicates_total{outcome="failed"}[5m])) / sum(rate(ensemble_replicates_total[5m])) > 0.01
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $value | humanizePercentage }} of replicates are ending in a numerical failure."
          description: The run's report gives the causes. Failed replicates are left out of its statistics.

      - alert: EnsembleRunFailed
        expr: max(ensemble_runs{state="failed"}) > 0
        labels: { severity: warning }
        annotations:
          summary: A run has failed.
          description: "`ensemble status RUN` gives the cause. Submit it again to go on, or delete it."

      - alert: EnsembleSiloLost
        expr: max(ensemble_silos{state="lost"}) > 0
        labels: { severity: warning }
        annotations:
          summary: A silo fell silent without leaving the cluster.
          description: The others take over its blocks. Look for a lack of memory, or a machine that went away.

      # Without this, the loss of the store or of the last silo would silence all the rules above.
      - alert: EnsembleClusterDown
        expr: (count(ensemble_silos) or vector(0)) < 1
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: No silo can say what the cluster is doing.
          description: Either no silo is up, or they can't reach their store. Nothing stored is lost.
