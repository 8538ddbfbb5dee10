# A Job that submits study.yaml. List the study's data files beside it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: ensemble
resources: [job.yaml]
components: [../image]
configMapGenerator:
  - name: study
    files: [study.yaml]
