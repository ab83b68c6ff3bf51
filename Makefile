# Needs only Go and make. Works with macOS's GNU Make 3.81 and BSD tools.

BINARY := bin/otelcol-genai
CONFIG ?= configs/collector.yaml
# Extra flags for `go test`, e.g. make test TESTFLAGS='-race -run Langfuse'.
TESTFLAGS ?=

# The modules with code of ours to check. otelcol-dev is generated.
MODULES := . tests
NOT_SOURCE := .git .tools bin dist

# $(call each,MODULES,COMMAND) runs a command in each module, up to the first failure.
each = @for module in $(1); do echo "$$module: $(2)"; (cd $$module && $(2)) || exit 1; done

.PHONY: help
help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / {printf "  %-16s %s\n", $$1, $$2}' $(MAKEFILE_LIST)

# Always runs: Go knows better than make whether the binary is out of date.
.PHONY: build
build: ## Build bin/otelcol-genai and bin/genai-inspect
	@echo "Building $(BINARY). A cold build downloads and compiles the Collector, which takes minutes; later ones take seconds."
	@cd otelcol-dev && go build -o ../$(BINARY) .
	@go build -o bin/genai-inspect ./cmd/genai-inspect

.PHONY: demo
demo: build ## Send recorded traces through the collector and show what comes out
	@cd tests && go run ./demo

.PHONY: run
run: build ## Start the collector; CONFIG=configs/langfuse.yaml picks another config
	$(BINARY) --config "$(CONFIG)"

.PHONY: test
test: test-unit test-blackbox ## Run all tests

.PHONY: test-unit
test-unit: ## Test the components
	@echo "Testing the components. A cold run compiles for minutes first."
	go test $(TESTFLAGS) ./...

# -count=1 because Go's test cache does not see the binary or the configs change.
.PHONY: test-blackbox
test-blackbox: build ## Test the built binary from outside
	cd tests && go test -count=1 $(TESTFLAGS) ./...

.PHONY: lint
lint: .tools/golangci-lint ## Run golangci-lint
	$(call each,$(MODULES),'$(CURDIR)/.tools/golangci-lint' run ./...)

.PHONY: vet
vet: ## Run go vet
	$(call each,$(MODULES) otelcol-dev,go vet ./...)

.PHONY: fmt
fmt: .tools/golangci-lint ## Format the code
	$(call each,$(MODULES),'$(CURDIR)/.tools/golangci-lint' fmt ./...)

.PHONY: generate
generate: generate-components generate-distribution ## Rewrite generated files (mdatagen, ocb)

.PHONY: generate-components
generate-components: .tools/mdatagen
	PATH="$(CURDIR)/.tools:$$PATH" go generate ./...

.PHONY: generate-distribution
generate-distribution: .tools/builder
	.tools/builder --config builder-config.yaml --skip-compilation

.PHONY: tidy
tidy: ## Tidy every go.mod and go.sum
	$(call each,$(MODULES) otelcol-dev internal/tools,go mod tidy)

# Works on a copy, so it changes nothing and uncommitted work does not fail it.
.PHONY: check-generated
check-generated: .tools/mdatagen .tools/builder ## Fail if `make generate tidy` would change a file
	@copy=$$(mktemp -d) && trap 'rm -rf "$$copy"' EXIT && \
	tar -cf - $(addprefix --exclude ./,$(NOT_SOURCE)) . | tar -xf - -C "$$copy" && \
	ln -s "$(CURDIR)/.tools" "$$copy/.tools" && \
	$(MAKE) --no-print-directory -C "$$copy" generate tidy && \
	{ diff -ru $(addprefix -x ,$(NOT_SOURCE)) . "$$copy" || { echo "Out of date: run 'make generate tidy'." >&2; exit 1; }; }

.PHONY: clean
clean: ## Remove the binary and the tools
	rm -rf bin dist .tools

.tools/builder: PACKAGE := go.opentelemetry.io/collector/cmd/builder
.tools/mdatagen: PACKAGE := go.opentelemetry.io/collector/cmd/mdatagen
.tools/golangci-lint: PACKAGE := github.com/golangci/golangci-lint/v2/cmd/golangci-lint
.tools/%: internal/tools/go.mod internal/tools/go.sum
	cd internal/tools && go build -o ../../$@ $(PACKAGE)
