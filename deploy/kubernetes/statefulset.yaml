apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: morse-streams
spec:
  serviceName: morse-streams-instances
  replicas: 2
  podManagementPolicy: Parallel
  selector:
    matchLabels:
      app.kubernetes.io/name: morse-streams
  template:
    metadata:
      labels:
        app.kubernetes.io/name: morse-streams
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "8080"
    spec:
      automountServiceAccountToken: false
      # These would arrive as MORSE_STREAMS_* variables, and be taken for settings.
      enableServiceLinks: false
      # The service takes up to 25 s to close.
      terminationGracePeriodSeconds: 40
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: morse-streams
          image: morse-streams
          args: [serve, --config, /etc/morse/morse.properties]
          env:
            # A static member takes its own partitions back after a crash, without a rebalance.
            - name: MORSE_GROUP_INSTANCE_ID
              valueFrom:
                fieldRef:
                  fieldPath: metadata.name
            - name: MORSE_HTTP_ADVERTISED_ADDRESS
              value: $(MORSE_GROUP_INSTANCE_ID).morse-streams-instances
          envFrom:
            - secretRef:
                name: morse-streams
                optional: true
          ports:
            - name: http
              containerPort: 8080
          startupProbe:
            httpGet:
              path: /health/live
              port: http
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 24
          livenessProbe:
            httpGet:
              path: /health/live
              port: http
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet:
              path: /health/ready
              port: http
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            requests:
              cpu: "2"
              memory: 2Gi
            limits:
              memory: 2Gi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: state
              mountPath: /var/lib/morse
            - name: settings
              mountPath: /etc/morse
              readOnly: true
            # Native libraries are unpacked here.
            - name: tmp
              mountPath: /tmp
      volumes:
        - name: settings
          configMap:
            name: morse-streams
        - name: tmp
          emptyDir: {}
  volumeClaimTemplates:
    - metadata:
        name: state
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests:
            storage: 20Gi
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: morse-streams
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: morse-streams
