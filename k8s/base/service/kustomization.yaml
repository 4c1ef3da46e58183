# The form of one service. Each folder of ../../services gives it a name and a command.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [service.yaml]
