# Two servers on one PostgreSQL. They need two secrets:
#   valuation-tls       of type kubernetes.io/tls
#   valuation-database  with the key `url`
apiVersion: apps/v1
kind: Deployment
metadata:
  name: valuation
spec:
  replicas: 2
  strategy: { type: Recreate } # an old server cannot read what a new version stores
  selector:
    matchLabels: { app: valuation }
  template:
    metadata:
      labels: { app: valuation }
      annotations: { prometheus.io/scrape: "true", prometheus.io/port: "9090" }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: valuation
          image: valuation:1.0.0
          command:
            - valuation
            - serve
            - --listen=0.0.0.0:50051
            - --certificate=/tls/tls.crt
            - --key=/tls/tls.key
            - --health=0.0.0.0:50052 # the kubelet's gRPC probes cannot speak TLS
            - --metrics=0.0.0.0:9090
            # These keep CSV files and typed rows within the memory below. Workbooks and Parquet
            # files can need more: see docs/operations.md.
            - --max-rows=1000000
            - --max-upload-mib=128
          env:
            - name: VALUATION_DATABASE
              valueFrom:
                secretKeyRef: { name: valuation-database, key: url }
          ports:
            - { name: grpc, containerPort: 50051 }
            - { name: metrics, containerPort: 9090 }
          startupProbe:
            grpc: { port: 50052 }
            periodSeconds: 2
            failureThreshold: 60
          readinessProbe:
            grpc: { port: 50052 }
            timeoutSeconds: 5
          livenessProbe:
            grpc: { port: 50052 }
            timeoutSeconds: 5
            failureThreshold: 6
          resources:
            requests: { cpu: "2", memory: 4Gi }
            limits: { memory: 8Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: tls, mountPath: /tls, readOnly: true }
            - { name: scratch, mountPath: /tmp }
      volumes:
        - name: tls
          secret: { secretName: valuation-tls, defaultMode: 0440 }
        - name: scratch
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: valuation
spec:
  selector: { app: valuation }
  ports:
    - { name: grpc, port: 50051, targetPort: grpc }
