# Needs only Go and make. Works with macOS's GNU Make 3.81 and BSD tools.

BINARY := bin/otelcol-genai
CONFIG ?= configs/collector.yaml
# Extra flags for `go test`, e.g. make test TESTFLAGS='-race -run Langfuse'.
TESTFLAGS ?=
# For the benchmarks and the soak: see docs/performance.md.
BENCHFLAGS ?=
SOAKFLAGS ?=
DURATION ?= 10m
# For `make test-real`, `make test-python` and `make lint-python`.
PYTHON ?= python3
# For `make test-browser` and `make screenshot`.
CHROMIUM ?= chromium

# The nearest vX.Y.Z tag, else the manifest's version with the commit, else the
# manifest's alone. Without .git, git would describe a repository around this one.
MANIFEST_VERSION := $(shell sed -n 's/^  version: *//p' builder-config.yaml)
describe = test -e .git && git describe --dirty $(1) 2>/dev/null
VERSION := $(or \
  $(patsubst v%,%,$(shell $(call describe,--tags --match 'v[0-9]*'))), \
  $(addprefix $(MANIFEST_VERSION)-g,$(shell $(call describe,--always --exclude '*'))), \
  $(MANIFEST_VERSION))

# For `make dist` and `make image`: see docs/packaging.md.
ALL_PLATFORMS := linux/amd64 linux/arm64 darwin/amd64 darwin/arm64
HOST_PLATFORM = $(shell go env GOHOSTOS)/$(shell go env GOHOSTARCH)
PLATFORMS = $(HOST_PLATFORM)
IMAGE = otelcol-genai:$(subst +,_,$(VERSION))
IMAGE_ARCH = $(notdir $(HOST_PLATFORM))
IMAGE_BUILDER = $(if $(shell command -v buildah 2>/dev/null),buildah,docker)
CA_BUNDLE = $(firstword $(wildcard /etc/ssl/certs/ca-certificates.crt /etc/pki/tls/certs/ca-bundle.crt /etc/ssl/cert.pem))

# What releases shipped and stored, which must keep working: see the README there.
RELEASED := tests/testdata/released
# The checkout that `make record-api` reads.
RELEASE_SOURCE = .

# The modules with code of ours to check. otelcol-dev is generated.
MODULES := . tests deploy/tests
NOT_SOURCE := .git .tools bin dist

# $(call each,MODULES,COMMAND) runs a command in each module, up to the first failure.
each = @for module in $(1); do echo "$$module: $(2)"; (cd $$module && $(2)) || exit 1; done

# $(call compile,DIRECTORY,GO_BUILD,LDFLAGS) builds both binaries. ocb writes the
# collector's version as a literal, out of the reach of -X, so a copy of main.go
# with the real one is laid over it.
compile = overlay=$$(mktemp -d) && trap 'rm -rf "$$overlay"' EXIT && \
  sed '/Version:/s|"$(MANIFEST_VERSION)"|"$(VERSION)"|' otelcol-dev/main.go >"$$overlay/main.go" && \
  { grep -qF '"$(VERSION)"' "$$overlay/main.go" || { echo "otelcol-dev is out of date: run 'make generate'." >&2; exit 1; }; } && \
  printf '{"Replace": {"main.go": "%s/main.go"}}' "$$overlay" >"$$overlay/overlay.json" && \
  (cd otelcol-dev && $(2) -overlay "$$overlay/overlay.json" -ldflags '$(3)' -o ../$(1)/otelcol-genai .) && \
  $(2) -ldflags '$(3) -X main.version=$(VERSION)' -o $(1)/genai-inspect ./cmd/genai-inspect

.PHONY: help
help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / {printf "  %-16s %s\n", $$1, $$2}' $(MAKEFILE_LIST)

# Always runs: Go knows better than make whether the binary is out of date.
.PHONY: build
build: ## Build bin/otelcol-genai and bin/genai-inspect
	@echo "Building $(BINARY). A cold build downloads and compiles the Collector, which takes minutes; later ones take seconds."
	@$(call compile,bin,go build)

.PHONY: version
version: ## Print the version that a build gets
	@echo $(VERSION)

check-platforms = $(if $(filter-out $(ALL_PLATFORMS),$(or $(1),none)),$(error Cannot build for '$(1)': choose from $(ALL_PLATFORMS)))

# In the two rules below, % is OS_ARCH.
.PHONY: FORCE
static-%: TARGET_GO = CGO_ENABLED=0 GOOS=$(subst _, GOARCH=,$*) go
static-%: FORCE
	@echo "Building static binaries in dist/$*. The first build for a platform takes minutes."
	@$(call compile,dist/$*,$(TARGET_GO) build -trimpath,-s -w)
	@packages=$$(mktemp) && trap 'rm -f "$$packages"' EXIT && \
	{ $(TARGET_GO) -C otelcol-dev list -deps -json . && $(TARGET_GO) list -deps -json ./cmd/genai-inspect; } >"$$packages" && \
	go run ./internal/notices <"$$packages" >dist/$*/THIRD_PARTY_NOTICES

# Without COPYFILE_DISABLE and --no-xattrs, macOS's tar adds entries that Linux's trips over.
archive-%: NAME = otelcol-genai_$(VERSION)_$*
archive-%: OWNER = $(if $(findstring GNU,$(shell tar --version)),--owner 0 --group 0,--uid 0 --gid 0) --numeric-owner
archive-%: static-%
	@stage=$$(mktemp -d) && trap 'rm -rf "$$stage"' EXIT && mkdir "$$stage/$(NAME)" && \
	cp -R dist/$*/otelcol-genai dist/$*/genai-inspect dist/$*/THIRD_PARTY_NOTICES configs LICENSE "$$stage/$(NAME)" && \
	chmod -R u=rwX,go=rX "$$stage/$(NAME)" && \
	COPYFILE_DISABLE=1 tar -czf dist/$(NAME).tar.gz --no-xattrs $(OWNER) -C "$$stage" $(NAME)

.PHONY: dist
dist: CHOSEN = $(sort $(patsubst all,$(ALL_PLATFORMS),$(PLATFORMS)))
dist: ## Write dist/*.tar.gz and checksums; PLATFORMS=all for Linux and macOS on amd64 and arm64
	$(call check-platforms,$(CHOSEN))
	@rm -f dist/otelcol-genai_*.tar.gz dist/checksums.txt
	@$(MAKE) --no-print-directory VERSION=$(VERSION) $(addprefix archive-,$(subst /,_,$(CHOSEN)))
	@cd dist && $(if $(shell command -v sha256sum 2>/dev/null),sha256sum,shasum -a 256) otelcol-genai_*.tar.gz >checksums.txt && cat checksums.txt

.PHONY: image
image: ## Build the container image with buildah or Docker
	$(call check-platforms,linux/$(IMAGE_ARCH))
	$(if $(CA_BUNDLE),,$(error No CA certificates found: set CA_BUNDLE to a PEM file))
	@$(MAKE) --no-print-directory VERSION=$(VERSION) static-linux_$(IMAGE_ARCH)
	@rm -rf dist/image && mkdir -p dist/image/root/etc/ssl/certs dist/image/root/usr/share/doc/otelcol-genai dist/image/state/otelcol-genai
	@cp "$(CA_BUNDLE)" dist/image/root/etc/ssl/certs/ca-certificates.crt
	@cp LICENSE dist/linux_$(IMAGE_ARCH)/THIRD_PARTY_NOTICES dist/image/root/usr/share/doc/otelcol-genai
	@cp -R configs dist/image/root/etc/otelcol-genai
	@cp configs/collector.yaml dist/image/root/etc/otelcol-genai/config.yaml
	@chmod -R u=rwX,go=rX dist/image dist/linux_$(IMAGE_ARCH)
	$(IMAGE_BUILDER) build --platform linux/$(IMAGE_ARCH) --build-arg VERSION=$(VERSION) --tag $(IMAGE) .

.PHONY: demo
demo: build ## Send recorded traces through the collector and show what comes out
	@cd tests && go run ./demo

.PHONY: demo-live
demo-live: build ## Keep a collector up and replay recordings, to look at its console
	@cd tests && go run ./demo -live

.PHONY: screenshot
screenshot: build ## Rewrite the README's picture of the console; needs Chromium
	cd tests && go run ./screenshot -browser '$(CHROMIUM)' ../docs/console.png

.PHONY: run
run: build ## Start the collector; CONFIG=configs/langfuse.yaml picks another config
	$(BINARY) --config "$(CONFIG)"

.PHONY: test
test: test-unit test-blackbox ## Test the components and the binary

.PHONY: test-unit
test-unit: ## Test the components
	@echo "Testing the components. A cold run compiles for minutes first."
	go test $(TESTFLAGS) ./...

# -count=1 because Go's test cache does not see the binary or the configs change.
.PHONY: test-blackbox
test-blackbox: build ## Test the built binary from outside
	cd tests && go test -count=1 -timeout 30m $(TESTFLAGS) ./...

# Not part of `make test`: a static build compiles everything once more.
.PHONY: test-packaging
test-packaging: dist .tools/builder ## Test the archive, the image and a build in someone else's collector
	cd tests && go test -count=1 -timeout 30m -run '^TestPackaged' $(TESTFLAGS) . -dist-version $(VERSION)

# Not part of `test`: the Kubernetes libraries take minutes to compile.
.PHONY: test-deploy
test-deploy: build ## Test the Kubernetes manifests, Helm values and Operator resource
	cd deploy/tests && go test -count=1 $(TESTFLAGS) ./...

# Not part of `test`: it needs Python, and installs packages from PyPI.
.PHONY: test-python
test-python: build ## Run the Python program of docs/connecting.md; PYTHON=python3
	@command -v '$(PYTHON)' >/dev/null || { echo "No $(PYTHON): install Python 3.11 or later, or set PYTHON." >&2; exit 1; }
	cd tests && go test -count=1 -run '^TestDocsPythonProgram$$' $(TESTFLAGS) . -python '$(PYTHON)'

# Not part of `test`: it needs a browser.
.PHONY: test-browser
test-browser: build ## Go through the console's screens in a browser; CHROMIUM=chromium
	@command -v '$(CHROMIUM)' >/dev/null || { echo "No $(CHROMIUM): install Chromium or Chrome, or set CHROMIUM." >&2; exit 1; }
	cd tests && go test -count=1 ./console -browser '$(CHROMIUM)' $(TESTFLAGS)

# Not part of `test`: it needs Python and Node, and installs packages from PyPI and npm.
.PHONY: test-real
test-real: test-python test-browser ## Run test-python, test-browser, Langfuse's own SDKs, and genai-prices beside our cost; PYTHON=python3
	@command -v node >/dev/null && command -v npm >/dev/null || { echo "Install Node 20 or later, with npm." >&2; exit 1; }
	cd tests && go test -count=1 -timeout 30m -run '^TestReal' $(TESTFLAGS) . -python '$(PYTHON)' -node node

# Not part of `test`: it installs a gigabyte from PyPI and conda-forge.
BACKENDS := .tools/backends
.PHONY: test-backends
test-backends: build $(addprefix $(BACKENDS)/,phoenix/ok mlflow/ok aws/ok seaweedfs/bin/weed) ## Follow docs/backends.md with the real Phoenix, MLflow and SeaweedFS
	@command -v jq >/dev/null || { echo "Install jq." >&2; exit 1; }
	cd tests && go test -count=1 -timeout 30m -run '^TestBackend' $(TESTFLAGS) . -backends '$(CURDIR)/$(BACKENDS)'

$(BACKENDS)/%/ok: tests/testdata/backends/%.txt
	'$(PYTHON)' -m venv --clear $(@D)
	$(@D)/bin/pip install --quiet --no-deps --no-compile --requirement $<
	@touch $@

$(BACKENDS)/seaweedfs/bin/weed:
	@command -v micromamba >/dev/null || { echo "Install micromamba, or put SeaweedFS's weed at $@." >&2; exit 1; }
	micromamba create --quiet --yes --prefix '$(CURDIR)/$(BACKENDS)/seaweedfs' --channel conda-forge seaweedfs

# The packages whose state is shared between goroutines.
CONCURRENT := ./genaiprocessor ./genaiprocessor/internal/hold ./internal/bounded ./internal/receipt \
  ./toolspanconnector/... ./langfuseexporter/... ./harnconnector/... ./langfusereceiver/... ./logspanconnector/... ./internal/ledger \
  ./genaiconsoleexporter/...

# Not part of `test`: the race detector compiles everything once more.
.PHONY: test-race
test-race: ## Run the concurrent packages and a short soak under the race detector
	go test -race -timeout 30m $(TESTFLAGS) $(CONCURRENT)
	cd otelcol-dev && go build -race -o ../.tools/otelcol-genai-race .
	cd tests && go test -race -count=1 -timeout 30m -short -v ./soak -duration 20s -binary '$(CURDIR)/.tools/otelcol-genai-race'

.PHONY: soak
soak: build ## Run the pipeline against a failing Langfuse; DURATION=10m
	cd tests && go test -count=1 -timeout 0 -v ./soak -duration $(DURATION) $(SOAKFLAGS)

.PHONY: bench
bench: build .tools/otelcol-stock ## Compare CPU per span with stock components; BENCHFLAGS=-h lists the options
	@cd tests && go run ./bench $(BENCHFLAGS)

.PHONY: bench-memory
bench-memory: build ## Measure memory under traces that never end; BENCHFLAGS=-h lists the options
	@cd tests && go run ./bench/memory $(BENCHFLAGS)

# ocb only writes the sources, so that the peer is compiled as `make build` compiles ours.
.tools/otelcol-stock: tests/bench/stock/manifest.yaml .tools/builder
	.tools/builder --config $< --skip-compilation
	cd .tools/stock && go build -o ../$(@F) .

.PHONY: lint
lint: .tools/golangci-lint ## Run golangci-lint
	$(call each,$(MODULES),'$(CURDIR)/.tools/golangci-lint' run ./...)

.PHONY: lint-python
lint-python: RULES = $(CURDIR)/testdata/recorder/python
lint-python: .tools/python/bin/mypy ## Run ruff and mypy on the Python of the recorder and the tests
	@export PATH='$(CURDIR)/.tools/python/bin':"$$PATH" && for sources in '$(RULES)' '$(CURDIR)'/tests/testdata/langfuse-sdks/python '$(CURDIR)'/tests/testdata/backends '$(CURDIR)'/tests/testdata/prices \
	  '$(CURDIR)'/cmd/genai-inspect/internal/input/testdata; do \
	  cd "$$sources" && ruff check --no-cache --config '$(RULES)/ruff.toml' && ruff format --check --no-cache --config '$(RULES)/ruff.toml' && \
	  mypy --config-file '$(RULES)/mypy.ini' --cache-dir '$(CURDIR)/.tools/python/cache' . || exit 1; \
	done

.tools/python/bin/mypy: testdata/recorder/python/requirements-lint.txt
	'$(PYTHON)' -m venv .tools/python
	.tools/python/bin/pip install --quiet -r $<
	@touch $@

.PHONY: vet
vet: ## Run go vet
	$(call each,$(MODULES) otelcol-dev,go vet ./...)

.PHONY: fmt
fmt: .tools/golangci-lint ## Format the code
	$(call each,$(MODULES),'$(CURDIR)/.tools/golangci-lint' fmt ./...)

.PHONY: generate
generate: generate-components generate-distribution generate-deploy ## Rewrite generated files (mdatagen, ocb)

.PHONY: generate-components
generate-components: .tools/mdatagen
	PATH="$(CURDIR)/.tools:$$PATH" go generate ./...

.PHONY: generate-distribution
generate-distribution: .tools/builder
	.tools/builder --config builder-config.yaml --skip-compilation

# Kustomize reads no file outside its directory, so it gets copies of the configs.
.PHONY: generate-deploy
generate-deploy:
	@for copy in $$(find deploy/kubernetes -path '*/generated/*.yaml'); do \
		source=configs/$$(basename $$copy); \
		{ echo "# Generated from $$source by 'make generate-deploy'. DO NOT EDIT."; cat $$source; } >$$copy || exit 1; \
	done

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

# apidiff exits with 0 whatever it finds, so its output decides.
.PHONY: check-api
check-api: RECORDS = $(wildcard $(RELEASED)/*/api/*.gz)
check-api: .tools/apidiff ## Fail if the Go API of a release no longer holds
	$(if $(RECORDS),,$(error No API is recorded in $(RELEASED)))
	@old=$$(mktemp) && trap 'rm -f "$$old"' EXIT && status=0 && \
	for record in $(RECORDS); do \
		gzip -dc $$record >"$$old" && changes=$$(.tools/apidiff -incompatible "$$old" ./$$(basename $$record .gz)) || exit 1; \
		[ -z "$$changes" ] || { printf 'Incompatible with %s:\n%s\n' $$record "$$changes" >&2; status=1; }; \
	done; exit $$status

# Export data names its source files, so -trimpath keeps local paths out of it.
.PHONY: record-api
record-api: API = $(CURDIR)/$(RELEASED)/$(RELEASE)/api
record-api: .tools/apidiff ## Record the Go API for check-api; RELEASE=v0.2.0
	$(if $(RELEASE),,$(error Name the release: make record-api RELEASE=v0.2.0))
	@mkdir -p '$(API)' && cd '$(RELEASE_SOURCE)' && for metadata in */metadata.yaml; do \
		package=$$(dirname $$metadata); \
		GOFLAGS=-trimpath '$(CURDIR)/.tools/apidiff' -w '$(API)'/$$package ./$$package && gzip -9nf '$(API)'/$$package || exit 1; \
	done

.PHONY: clean
clean: ## Remove the binaries, the archives and the tools
	rm -rf bin dist .tools

.tools/apidiff: PACKAGE := golang.org/x/exp/cmd/apidiff
.tools/builder: PACKAGE := go.opentelemetry.io/collector/cmd/builder
.tools/mdatagen: PACKAGE := go.opentelemetry.io/collector/cmd/mdatagen
.tools/golangci-lint: PACKAGE := github.com/golangci/golangci-lint/v2/cmd/golangci-lint
.tools/%: internal/tools/go.mod internal/tools/go.sum
	cd internal/tools && go build -o ../../$@ $(PACKAGE)
