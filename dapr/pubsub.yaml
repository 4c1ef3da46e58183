# The sidecars of docker-compose.yml read this folder.
apiVersion: dapr.io/v1alpha1
kind: Component
metadata:
  name: approvals
spec:
  type: pubsub.redis
  version: v1
  metadata:
    - name: redisHost
      value: redis:6379
    - name: redisPassword
      secretKeyRef:
        name: REDIS_PASSWORD
        key: REDIS_PASSWORD
auth:
  secretStore: environment
---
apiVersion: dapr.io/v1alpha1
kind: Component
metadata:
  name: environment
spec:
  type: secretstores.local.env
  version: v1
  metadata: []
