# A cluster that needs nothing outside Kubernetes: the store is Redis, on a volume.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: ensemble
resources: [../../base, redis.yaml]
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
                  - name: STORE_PASSWORD
                    valueFrom: { secretKeyRef: { name: ensemble-store, key: password } }
                  - { name: ENSEMBLE_STORE, value: "redis:redis:6379,password=$(STORE_PASSWORD)" }
