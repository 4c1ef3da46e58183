apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../base/service]
nameSuffix: -compliance
labels:
  - pairs: {app.kubernetes.io/name: congener, app.kubernetes.io/component: compliance}
    includeSelectors: true
patches:
  - target: {kind: Deployment}
    patch: |-
      - {op: add, path: /spec/template/spec/containers/0/command, value: [/app/services/Compliance/Congener.Compliance]}
