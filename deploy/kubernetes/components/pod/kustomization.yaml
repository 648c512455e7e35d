# What every qgrid pod has, the producer's included.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
namespace: qgrid
labels:
  - pairs:
      app.kubernetes.io/part-of: qgrid
    includeTemplates: true
patches:
  - path: pod.yaml
    target:
      kind: Deployment|Job
