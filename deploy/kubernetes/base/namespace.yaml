apiVersion: v1
kind: Namespace
metadata:
  name: qgrid
  labels:
    pod-security.kubernetes.io/enforce: restricted
