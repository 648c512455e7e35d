# Submits one experiment. Include it and supply the ConfigMap qgrid-experiment, as ../examples/study does.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - job.yaml
components:
  - ../components/pod
