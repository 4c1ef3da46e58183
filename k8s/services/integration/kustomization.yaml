apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../base/service]
nameSuffix: -integration
labels:
  - pairs: {app.kubernetes.io/name: congener, app.kubernetes.io/component: integration}
    includeSelectors: true
patches:
  - target: {kind: Deployment}
    patch: |-
      - {op: add, path: /spec/template/spec/containers/0/command, value: [/app/services/Integration/Congener.Integration]}
  # Integration is the heavy step, and its work spreads over the replicas.
  - target: {kind: Deployment}
    patch: |-
      - {op: replace, path: /spec/template/spec/containers/0/resources/requests/cpu, value: 500m}
  - target: {kind: HorizontalPodAutoscaler}
    patch: |-
      - {op: replace, path: /spec/maxReplicas, value: 8}
