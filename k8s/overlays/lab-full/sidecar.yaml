apiVersion: apps/v1
kind: Deployment
metadata:
  name: congener-compliance
spec:
  template:
    metadata:
      annotations:
        dapr.io/enabled: "true"
        dapr.io/app-id: compliance
        dapr.io/max-body-size: 32Mi
        # It outlasts the service's drain and last calls.
        dapr.io/block-shutdown-duration: 30s
        # It would need the service account's token. Dapr's operator reads the component's secrets.
        dapr.io/disable-builtin-k8s-secret-store: "true"
        dapr.io/sidecar-cpu-request: 50m
        dapr.io/sidecar-memory-request: 64Mi
        dapr.io/sidecar-memory-limit: 256Mi
    spec:
      containers:
        - name: congener
          env:
            - {name: CONGENER_PUBLISH_PUBSUB, value: approvals}
            - {name: CONGENER_PUBLISH_KEYS, valueFrom: {secretKeyRef: {name: congener-publish, key: keys}}}
