# The base, with TLS and a bearer token on its receivers.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - ../../base

components:
  - ../../components/auth-tls
