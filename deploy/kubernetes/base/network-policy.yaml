# qgrid's pods talk to Kafka, and never to each other. Probes and `kubectl port-forward` need no rule.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: qgrid
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/part-of: qgrid
  policyTypes: [Ingress, Egress]
  ingress:
    # Give this label to the namespaces of Prometheus and of an ingress controller.
    - from:
        - namespaceSelector:
            matchLabels:
              qgrid-access: "true"
      ports:
        - port: http
  egress:
    - ports:
        - port: 53
          protocol: UDP
        - port: 53
          protocol: TCP
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: qgrid-to-kafka
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/part-of: qgrid
  policyTypes: [Egress]
  egress:
    # Kafka's usual ports, on any host.
    - ports:
        - port: 9092
          endPort: 9096
