# Silos that keep everything in an Azure Storage account.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: ensemble
resources: [../../base]
components: [../../image]
patches:
  - patch: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: { name: silo }
      spec:
        template:
          spec:
            containers:
              - name: silo
                env:
                  - name: STORE_CONNECTION
                    valueFrom: { secretKeyRef: { name: ensemble-store, key: connection } }
                  - { name: ENSEMBLE_STORE, value: "azure:$(STORE_CONNECTION)" }
