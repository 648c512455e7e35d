apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  template:
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: qgrid
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          envFrom:
            - configMapRef:
                name: qgrid-settings
          volumeMounts:
            - name: tmp
              mountPath: /tmp
            - name: kafka-client
              mountPath: /etc/qgrid/kafka
              readOnly: true
      volumes:
        # Native libraries are unpacked here and loaded.
        - name: tmp
          emptyDir: {}
        # Optional, so that one producer Job serves a grid with TLS and one without.
        - name: kafka-client
          secret:
            secretName: qgrid-kafka-client
            optional: true
