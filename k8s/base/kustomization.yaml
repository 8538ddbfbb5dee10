# The silos and their monitoring, without a store: apply one of the overlays. See docs/kubernetes.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - namespace.yaml
  - silo.yaml
  - services.yaml
  - scaling.yaml
  - network-policies.yaml
  - prometheus.yaml
  - ../../deploy/prometheus
