apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: congener-telemetry
spec:
  podSelector:
    matchLabels: {congener/role: service}
  policyTypes: [Egress]
  egress:
    - to:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: observability}
      ports:
        - {port: 4317}
