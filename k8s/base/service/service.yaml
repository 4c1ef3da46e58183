apiVersion: apps/v1
kind: Deployment
metadata:
  name: congener
spec:
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  template:
    metadata:
      labels: {congener/role: service}
    spec:
      # CONGENER_DRAIN, and the 20 s that a service may take after it.
      terminationGracePeriodSeconds: 45
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {congener/role: service}
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext: {runAsNonRoot: true, runAsUser: 1654, fsGroup: 1654, seccompProfile: {type: RuntimeDefault}}
      volumes:
        - {name: tmp, emptyDir: {}}
      containers:
        - name: congener
          image: congener
          securityContext: {readOnlyRootFilesystem: true, allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
          env:
            - {name: STORE_HOST, valueFrom: {secretKeyRef: {name: congener-store-app, key: host}}}
            - {name: STORE_NAME, valueFrom: {secretKeyRef: {name: congener-store-app, key: dbname}}}
            - {name: PGUSER, valueFrom: {secretKeyRef: {name: congener-store-app, key: username}}}
            - {name: PGPASSWORD, valueFrom: {secretKeyRef: {name: congener-store-app, key: password}}}
            - {name: CONGENER_STORE, value: "Host=$(STORE_HOST);Database=$(STORE_NAME)"}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
          envFrom:
            - configMapRef: {name: congener}
          ports:
            - {name: grpc, containerPort: 5100}
            - {name: rest, containerPort: 5200}
          startupProbe:
            grpc: {port: 5100, service: liveness}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 90
          # The service waits 10 s for its store, and then logs why it is not ready.
          readinessProbe:
            grpc: {port: 5100, service: readiness}
            periodSeconds: 5
            timeoutSeconds: 12
            failureThreshold: 2
          # Not the readiness check: a restart does not bring the store back.
          livenessProbe:
            grpc: {port: 5100, service: liveness}
            periodSeconds: 20
            timeoutSeconds: 5
          # The limit leaves room for the largest instrument file.
          resources:
            requests: {cpu: 200m, memory: 256Mi}
            limits: {memory: 1Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: congener
spec:
  ports:
    - {name: grpc, port: 5100, targetPort: grpc, appProtocol: kubernetes.io/h2c}
    - {name: rest, port: 5200, targetPort: rest, appProtocol: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: congener
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {congener/role: service}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: congener
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: congener}
  minReplicas: 2
  maxReplicas: 3
  metrics:
    # By container, because a Dapr sidecar would otherwise count too.
    - type: ContainerResource
      containerResource:
        name: cpu
        container: congener
        target: {type: Utilization, averageUtilization: 80}
