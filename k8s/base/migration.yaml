apiVersion: batch/v1
kind: Job
metadata:
  name: congener-migrate
spec:
  # The database may still be starting.
  backoffLimit: 10
  # A finished job cannot be changed, so it goes before the next release comes.
  ttlSecondsAfterFinished: 120
  template:
    metadata:
      labels: {app.kubernetes.io/name: congener, app.kubernetes.io/component: migrate, congener/role: job}
    spec:
      restartPolicy: Never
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
          command: [/app/services/Compliance/Congener.Compliance, --migrate]
          resources:
            requests: {cpu: 100m, memory: 256Mi}
            limits: {memory: 512Mi}
