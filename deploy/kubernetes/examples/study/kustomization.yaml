# Submits the experiment beside this file. Copy the folder for each study.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: qgrid
nameSuffix: -study
resources:
  - ../../producer
# images:
#   - {name: localhost/qgrid/producer, newName: registry.example.org/qgrid/producer}
configMapGenerator:
  - name: qgrid-experiment
    files:
      - experiment.yaml=study.yaml
      - crate.json
