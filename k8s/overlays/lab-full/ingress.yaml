# REST and the console under one name, and gRPC under a name for each service. Needs the Secret congener-tls.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: congener
spec:
  tls:
    - secretName: congener-tls
      hosts: [gc.lab.example, "*.gc.lab.example"]
  rules:
    - host: gc.lab.example
      http:
        paths:
          - {path: /acquisition/v1, pathType: Prefix, backend: {service: {name: congener-acquisition, port: {name: rest}}}}
          - {path: /integration/v1, pathType: Prefix, backend: {service: {name: congener-integration, port: {name: rest}}}}
          - {path: /calibration/v1, pathType: Prefix, backend: {service: {name: congener-calibration, port: {name: rest}}}}
          - {path: /quantitation/v1, pathType: Prefix, backend: {service: {name: congener-quantitation, port: {name: rest}}}}
          - {path: /compliance/v1, pathType: Prefix, backend: {service: {name: congener-compliance, port: {name: rest}}}}
          - {path: /, pathType: Prefix, backend: {service: {name: congener-console, port: {name: http}}}}
    - host: acquisition.gc.lab.example
      http:
        paths:
          - {path: /, pathType: Prefix, backend: {service: {name: congener-acquisition, port: {name: grpc}}}}
    - host: integration.gc.lab.example
      http:
        paths:
          - {path: /, pathType: Prefix, backend: {service: {name: congener-integration, port: {name: grpc}}}}
    - host: calibration.gc.lab.example
      http:
        paths:
          - {path: /, pathType: Prefix, backend: {service: {name: congener-calibration, port: {name: grpc}}}}
    - host: quantitation.gc.lab.example
      http:
        paths:
          - {path: /, pathType: Prefix, backend: {service: {name: congener-quantitation, port: {name: grpc}}}}
    - host: compliance.gc.lab.example
      http:
        paths:
          - {path: /, pathType: Prefix, backend: {service: {name: congener-compliance, port: {name: grpc}}}}
