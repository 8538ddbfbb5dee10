# For `promtool test rules`: each alert fires on its fault, and none on a healthy or idle cluster.
rule_files: [../../deploy/prometheus/alerts.yml]
evaluation_interval: 1m

tests:
  - name: healthy, then idle
    interval: 1m
    input_series:
      - { series: ensemble_stall_seconds, values: 2x20 }
      - { series: 'ensemble_replicates_total{outcome="done"}', values: 0+1000x10 10000x10 }
      - { series: 'ensemble_replicates_total{outcome="failed"}', values: 0+1x10 10x10 }
      - { series: 'ensemble_runs{state="failed"}', values: 0x20 }
      - { series: 'ensemble_silos{state="lost"}', values: 0x20 }
    promql_expr_test:
      - { expr: "count_over_time(ALERTS[20m])", eval_time: 20m, exp_samples: [] }

  - name: every fault but an outage
    interval: 1m
    input_series:
      - { series: ensemble_stall_seconds, values: 0+60x12 }
      - { series: 'ensemble_replicates_total{outcome="done"}', values: 0+1000x12 }
      - { series: 'ensemble_replicates_total{outcome="failed"}', values: 0+20x12 }
      - { series: 'ensemble_runs{state="failed"}', values: 1x12 }
      - { series: 'ensemble_silos{state="lost"}', values: 1x12 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 12m
        exp_samples:
          - { labels: '{alertname="EnsembleRunStalled"}', value: 1 }
          - { labels: '{alertname="EnsembleReplicatesFailing"}', value: 1 }
          - { labels: '{alertname="EnsembleRunFailed"}', value: 1 }
          - { labels: '{alertname="EnsembleSiloLost"}', value: 1 }

  - name: the last silo goes
    interval: 1m
    input_series:
      - { series: 'ensemble_silos{state="lost"}', values: 0x3 stale }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 7m
        exp_samples:
          - { labels: '{alertname="EnsembleClusterDown"}', value: 1 }
