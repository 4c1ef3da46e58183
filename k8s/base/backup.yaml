apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: congener-backups
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: {storage: 50Gi}
---
apiVersion: batch/v1
kind: CronJob
metadata:
  name: congener-backup
spec:
  schedule: "17 2 * * *"
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 2
      template:
        metadata:
          labels: {app.kubernetes.io/name: congener, app.kubernetes.io/component: backup, congener/role: job}
        spec:
          restartPolicy: Never
          automountServiceAccountToken: false
          enableServiceLinks: false
          securityContext: {runAsNonRoot: true, runAsUser: 1654, fsGroup: 1654, fsGroupChangePolicy: OnRootMismatch,
            seccompProfile: {type: RuntimeDefault}}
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
              workingDir: /backups
              # One file for each day of the week. An altered store fails the job, and replaces no good backup.
              command: [sh, -c, 'congener audit verify && congener backup "`date +%a`.backup"']
              volumeMounts:
                - {name: tmp, mountPath: /tmp}
                - {name: backups, mountPath: /backups}
              resources:
                requests: {cpu: 200m, memory: 256Mi}
                limits: {memory: 1Gi}
          volumes:
            - {name: tmp, emptyDir: {}}
            - name: backups
              persistentVolumeClaim: {claimName: congener-backups}
