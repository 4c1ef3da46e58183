apiVersion: postgresql.cnpg.io/v1
kind: Cluster
metadata:
  name: congener-store
spec:
  instances: 3
  imageName: ghcr.io/cloudnative-pg/postgresql:17
  bootstrap:
    initdb: {database: congener, owner: congener}
  postgresql:
    parameters:
      # 30 for each pod, with every autoscaler at its most.
      max_connections: "700"
    # What was acknowledged is then on a standby too, and outlives a failover.
    synchronous: {method: any, number: 1}
  storage: {size: 50Gi}
  resources:
    requests: {cpu: "1", memory: 4Gi}
    limits: {memory: 4Gi}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: congener-store
spec:
  podSelector:
    matchLabels: {cnpg.io/cluster: congener-store}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {cnpg.io/cluster: congener-store}
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: cnpg-system}
    - from:
        - podSelector:
            matchExpressions:
              - {key: congener/role, operator: In, values: [service, job]}
      ports:
        - {port: 5432}
