apiVersion: apps/v1
kind: Deployment
metadata:
  name: congener-console
spec:
  replicas: 1
  # A rolling update would share one browser's requests between two pods, of which only one knows its session.
  strategy: {type: Recreate}
  selector:
    matchLabels: {app.kubernetes.io/name: congener, app.kubernetes.io/component: console}
  template:
    metadata:
      labels: {app.kubernetes.io/name: congener, app.kubernetes.io/component: console}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext: {runAsNonRoot: true, runAsUser: 1654, fsGroup: 1654, seccompProfile: {type: RuntimeDefault}}
      volumes:
        - {name: tmp, emptyDir: {}}
      containers:
        - name: congener
          image: congener
          command: [/app/clients/Web/Congener.Web]
          securityContext: {readOnlyRootFilesystem: true, allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
          envFrom:
            - configMapRef: {name: congener}
          env:
            - {name: CONGENER_LISTEN, value: "0.0.0.0:5080"}
            - {name: CONGENER_SERVER, valueFrom: {configMapKeyRef: {name: congener, key: CONGENER_PEERS}}}
          ports:
            - {name: http, containerPort: 5080}
          readinessProbe:
            httpGet: {path: /healthz, port: http}
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            initialDelaySeconds: 30
            timeoutSeconds: 5
          resources:
            requests: {cpu: 100m, memory: 256Mi}
            limits: {memory: 1Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: congener-console
spec:
  selector: {app.kubernetes.io/name: congener, app.kubernetes.io/component: console}
  ports:
    - {name: http, port: 5080}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: congener-console
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: congener, app.kubernetes.io/component: console}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {congener/caller: "true"}
      ports:
        - {port: 5080}
  # For an OIDC issuer.
  egress:
    - ports:
        - {port: 443}
