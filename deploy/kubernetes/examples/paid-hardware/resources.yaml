apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: qgrid-ocean
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests:
      storage: 1Gi
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: qgrid-ocean-to-vendor
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: qgrid-ocean
  policyTypes: [Egress]
  egress:
    - ports:
        - port: 443
