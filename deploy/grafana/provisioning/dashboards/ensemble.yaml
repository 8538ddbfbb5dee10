apiVersion: 1
providers:
  - name: EnsembleCluster
    type: file
    options:
      path: /etc/grafana/dashboards
