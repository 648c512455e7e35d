# Sends the ocean solver's jobs to D-Wave, under a cap. Its token needs a Secret:
# kubectl -n qgrid create secret generic dwave --from-literal=token="$DWAVE_API_TOKEN"
#
# The cap's account is a file in /data. With the base's emptyDir, every replica would start from nothing spent, so this
# one is alone and has a volume.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: qgrid
resources:
  - ../../base
  - resources.yaml
patches:
  - target: {kind: ScaledObject, name: qgrid-ocean}
    patch: |
      - {op: replace, path: /spec/maxReplicaCount, value: 1}
  - patch: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: qgrid-ocean, namespace: qgrid}
      spec:
        strategy:
          type: Recreate
        template:
          spec:
            containers:
              - name: qgrid
                env:
                  - {name: QGRID_OCEAN_SAMPLER, value: dwave}
                  - {name: QGRID_MAX_JOBS, value: "100"}
                  - name: DWAVE_API_TOKEN
                    valueFrom:
                      secretKeyRef: {name: dwave, key: token}
            volumes:
              - name: data
                emptyDir: null
                persistentVolumeClaim:
                  claimName: qgrid-ocean
