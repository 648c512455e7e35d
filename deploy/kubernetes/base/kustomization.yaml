# The aggregator and the solvers, for a Kafka that exists. It needs KEDA.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - namespace.yaml
  - settings.yaml
  - network-policy.yaml
  - aggregator.yaml
  - solvers/classical.yaml
  - solvers/annealer.yaml
  - solvers/qaoa.yaml
  - solvers/ocean.yaml
  - solvers/qiskit.yaml
components:
  - ../components/pod
patches:
  - path: patches/probes.yaml
    target:
      kind: Deployment
  - path: patches/metrics.yaml
    target:
      kind: Deployment
      name: qgrid-(aggregator|classical|annealer|qaoa)
  - path: patches/solver.yaml
    target:
      kind: Deployment
      labelSelector: app.kubernetes.io/component=solver
  - path: patches/scaling.yaml
    target:
      kind: ScaledObject
