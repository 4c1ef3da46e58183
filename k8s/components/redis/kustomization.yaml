# What Acquisition's replicas share live. It may be lost, so it has no volume. Needs the Secret congener-redis.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [redis.yaml]
patches:
  - target: {kind: Deployment, labelSelector: app.kubernetes.io/component=acquisition}
    patch: |-
      - op: add
        path: /spec/template/spec/containers/0/env/-
        value: {name: REDIS_PASSWORD, valueFrom: {secretKeyRef: {name: congener-redis, key: password}}}
      - op: add
        path: /spec/template/spec/containers/0/env/-
        value: {name: CONGENER_REDIS, value: "congener-redis:6379,password=$(REDIS_PASSWORD)"}
