apiVersion: dapr.io/v1alpha1
kind: Component
metadata:
  name: approvals
spec:
  type: pubsub.redis
  version: v1
  metadata:
    - name: redisHost
      secretKeyRef: {name: congener-broker, key: host}
    - name: redisPassword
      secretKeyRef: {name: congener-broker, key: password}
    - name: enableTLS
      value: "true"
scopes: [compliance, central]
---
# A sidecar needs Dapr's control plane, and the broker.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: congener-dapr
spec:
  podSelector:
    matchExpressions:
      - {key: app.kubernetes.io/component, operator: In, values: [compliance, central]}
  policyTypes: [Egress]
  egress:
    - to:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: dapr-system}
    - ports:
        - {port: 6379}
        - {port: 6380}
