apiVersion: apps/v1
kind: Deployment
metadata:
  name: qgrid-aggregator
spec:
  # One process at a time can open the database.
  replicas: 1
  strategy:
    type: Recreate
  selector:
    matchLabels:
      app.kubernetes.io/name: qgrid-aggregator
  template:
    metadata:
      labels:
        app.kubernetes.io/name: qgrid-aggregator
    spec:
      containers:
        - name: qgrid
          image: localhost/qgrid/aggregator:0.1.0
          env:
            - name: QGRID_TOKEN
              valueFrom:
                secretKeyRef:
                  name: qgrid-token
                  key: token
          resources:
            requests: {cpu: 500m, memory: 1280Mi}
            limits: {cpu: "2", memory: 1280Mi}
          volumeMounts:
            - name: data
              mountPath: /data
      volumes:
        - name: data
          persistentVolumeClaim:
            claimName: qgrid-aggregator
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: qgrid-aggregator
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests:
      storage: 10Gi
---
apiVersion: v1
kind: Service
metadata:
  name: qgrid-aggregator
spec:
  selector:
    app.kubernetes.io/name: qgrid-aggregator
  ports:
    - name: http
      port: 8080
      targetPort: http
