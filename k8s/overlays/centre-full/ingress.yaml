# REST and the console under one name, and gRPC under a name for each service. Needs the Secret congener-tls.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: congener
spec:
  tls:
    - secretName: congener-tls
      hosts: [hq.example, "*.hq.example"]
  rules:
    - host: hq.example
      http:
        paths:
          - {path: /central/v1, pathType: Prefix, backend: {service: {name: congener-central, port: {name: rest}}}}
          - {path: /compliance/v1, pathType: Prefix, backend: {service: {name: congener-compliance, port: {name: rest}}}}
          - {path: /, pathType: Prefix, backend: {service: {name: congener-console, port: {name: http}}}}
    - host: central.hq.example
      http:
        paths:
          - {path: /, pathType: Prefix, backend: {service: {name: congener-central, port: {name: grpc}}}}
    - host: compliance.hq.example
      http:
        paths:
          - {path: /, pathType: Prefix, backend: {service: {name: congener-compliance, port: {name: grpc}}}}
