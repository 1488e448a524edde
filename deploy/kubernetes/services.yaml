# Gives each instance the name under which the others forward queries to it.
apiVersion: v1
kind: Service
metadata:
  name: morse-streams-instances
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    app.kubernetes.io/name: morse-streams
  ports:
    - name: http
      port: 8080
      targetPort: http
---
# The page and the query API. Any instance answers for all.
apiVersion: v1
kind: Service
metadata:
  name: morse-streams
spec:
  selector:
    app.kubernetes.io/name: morse-streams
  ports:
    - name: http
      port: 8080
      targetPort: http
