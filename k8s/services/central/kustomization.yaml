apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../base/service]
nameSuffix: -central
labels:
  - pairs: {app.kubernetes.io/name: congener, app.kubernetes.io/component: central}
    includeSelectors: true
patches:
  - target: {kind: Deployment}
    patch: |-
      - {op: add, path: /spec/template/spec/containers/0/command, value: [/app/services/CentralQc/Congener.CentralQc]}
