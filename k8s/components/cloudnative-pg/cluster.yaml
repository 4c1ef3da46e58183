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
      # 30 for each pod, with every autoscaler at its most and one more of each service in a rollout.
      max_connections: "800"
      # The work that a vanished node had claimed is free once its connections are found dead.
      tcp_keepalives_idle: "60"
      tcp_keepalives_interval: "10"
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
