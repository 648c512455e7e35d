# Kustomize cannot patch into triggers, so each solver's file spells out its own:
#   version            the protocol to speak; KEDA's default is older than Kafka 4 supports
#   offsetResetPolicy  a new group has no offsets; with `earliest` its lag is the whole topic, and 0 for an empty one
#   lagThreshold       unfinished jobs per replica: as many as it runs at once
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: any
spec:
  minReplicaCount: 0
  # A job topic's partitions.
  maxReplicaCount: 12
  pollingInterval: 10
  # A job counts as lag until its result is written, so after this long without lag no replica is busy.
  cooldownPeriod: 120
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        # 1, 4, 12. The steps are few, because a partition that moves has its running jobs started again.
        scaleUp:
          policies:
            - {type: Percent, value: 300, periodSeconds: 60}
        # Kubernetes cannot tell a busy replica from an idle one, so all stay until KEDA takes them to zero.
        scaleDown:
          selectPolicy: Disabled
