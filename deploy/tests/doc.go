// Package tests checks the Kubernetes manifests, the Helm values and the Operator
// resource without a cluster. It is a module of its own, to keep the Kubernetes
// libraries out of the others.
package tests
