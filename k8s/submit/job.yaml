apiVersion: batch/v1
kind: Job
metadata:
  name: submit
spec:
  # The same study is always the same run, so a retry never starts a second one.
  backoffLimit: 4
  podFailurePolicy:
    rules:
      - action: FailJob # Bad input stays bad.
        onExitCodes: { operator: In, values: [2] }
  ttlSecondsAfterFinished: 3600
  template:
    metadata:
      labels: { app.kubernetes.io/name: console }
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: submit
          image: ensemble-cluster
          args: [submit, /study/study.yaml]
          env:
            - { name: ENSEMBLE_GATEWAY, value: "silo:30000" }
            - { name: ENSEMBLE_TLS_CERT, value: /etc/ensemble/tls/tls.crt }
            - { name: ENSEMBLE_TLS_KEY, value: /etc/ensemble/tls/tls.key }
            - { name: ENSEMBLE_TLS_CA, value: /etc/ensemble/tls/ca.crt }
          resources:
            requests: { cpu: 250m, memory: 256Mi }
            limits: { memory: 1Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: study, mountPath: /study, readOnly: true }
            - { name: tls, mountPath: /etc/ensemble/tls, readOnly: true }
            - { name: scratch, mountPath: /tmp }
      volumes:
        - name: study
          configMap: { name: study }
        - name: tls
          secret: { secretName: ensemble-client-tls, defaultMode: 288 } # 0440
        - name: scratch
          emptyDir: {}
