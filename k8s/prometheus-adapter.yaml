# Values for the prometheus-adapter Helm chart, which hands the backlog to the autoscaler in base/scaling.yaml.
prometheus:
  url: http://prometheus.ensemble.svc
  port: 9090
rules:
  default: false
  external:
    - seriesQuery: ensemble_backlog_work_seconds
      # Every silo reports the whole cluster's backlog.
      metricsQuery: max(ensemble_backlog_work_seconds)
      resources: { namespaced: false }
