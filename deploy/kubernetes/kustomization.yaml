# Set the image and morse.properties, then: kubectl apply -k deploy/kubernetes
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - services.yaml
  - statefulset.yaml
images:
  - name: morse-streams
    newTag: 1.1.0
configMapGenerator:
  - name: morse-streams
    files:
      - morse.properties
