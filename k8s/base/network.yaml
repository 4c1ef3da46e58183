# Nothing enters or leaves a pod of Congener's but what a policy here or in a component allows.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: congener
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: congener}
  policyTypes: [Ingress, Egress]
  egress:
    - to:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: congener}
    - ports:
        - {port: 53, protocol: UDP}
        - {port: 53, protocol: TCP}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: congener-callers
spec:
  podSelector:
    matchLabels: {congener/role: service}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: congener}
        # Such as those of the ingress controller and the LIMS.
        - namespaceSelector:
            matchLabels: {congener/caller: "true"}
      ports:
        - {port: 5100}
        - {port: 5200}
---
# PostgreSQL; and HTTPS, for an OIDC issuer or the centre. Add "to" where you know their addresses.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: congener-outside
spec:
  podSelector:
    matchExpressions:
      - {key: congener/role, operator: In, values: [service, job]}
  policyTypes: [Egress]
  egress:
    - ports:
        - {port: 5432}
        - {port: 443}
