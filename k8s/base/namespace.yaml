apiVersion: v1
kind: Namespace
metadata:
  name: ensemble
  labels:
    pod-security.kubernetes.io/enforce: restricted
