apiVersion: batch/v1
kind: Job
metadata:
  name: qgrid-submit
spec:
  # A second try sends only what the first did not.
  backoffLimit: 3
  ttlSecondsAfterFinished: 3600
  template:
    spec:
      restartPolicy: Never
      containers:
        - name: qgrid
          image: localhost/qgrid/producer:0.1.0
          args: [/experiment/experiment.yaml]
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {cpu: "2", memory: 1Gi}
          volumeMounts:
            - name: experiment
              mountPath: /experiment
              readOnly: true
      volumes:
        - name: experiment
          configMap:
            name: qgrid-experiment
