apiVersion: apps/v1
kind: Deployment
metadata:
  name: congener-redis
spec:
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: congener, app.kubernetes.io/component: redis}
  template:
    metadata:
      labels: {app.kubernetes.io/name: congener, app.kubernetes.io/component: redis}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext: {runAsNonRoot: true, runAsUser: 999, fsGroup: 999, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: redis
          image: redis:7.2-alpine
          command: [redis-server, --save, "", --maxmemory, 200mb, --requirepass, $(REDIS_PASSWORD)]
          securityContext: {readOnlyRootFilesystem: true, allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
          env:
            - {name: REDIS_PASSWORD, valueFrom: {secretKeyRef: {name: congener-redis, key: password}}}
          ports:
            - {name: redis, containerPort: 6379}
          readinessProbe:
            tcpSocket: {port: redis}
          resources:
            requests: {cpu: 50m, memory: 64Mi}
            limits: {memory: 256Mi}
---
apiVersion: v1
kind: Service
metadata:
  name: congener-redis
spec:
  selector: {app.kubernetes.io/name: congener, app.kubernetes.io/component: redis}
  ports:
    - {name: redis, port: 6379}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: congener-redis
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: congener, app.kubernetes.io/component: redis}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {congener/role: service}
      ports:
        - {port: 6379}
