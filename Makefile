export CGO_ENABLED ?= 0

comma := ,

.PHONY: help build dist docs image test lint conformance conformance-image mutants interop bench soak
.PHONY: conformance-infinispan scenarios-infinispan histories-infinispan

help: ## List the targets
	@grep -hE '^[a-z-]+:.*## ' $(MAKEFILE_LIST) | awk -F':.*## ' '{printf "%-24s %s\n", $$1, $$2}'

build: ## Build bin/gridcheck and bin/gridd
	go build -o bin/ ./cmd/...

dist: ## Build both programs for Linux, macOS and Windows, into build/dist
	for target in linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64; do \
		GOOS=$${target%/*} GOARCH=$${target#*/} go build -trimpath -ldflags='-s -w' -o build/dist/$${target%/*}-$${target#*/}/ ./cmd/... || exit; \
	done

docs: build ## Write the API reference, with requirements and scenarios, into build/docs
	bin/gridcheck docs --out build/docs

image: ## Build the container image gridd (needs Docker)
	GOOS=linux go build -ldflags='-s -w' -o build/image/gridd ./cmd/gridd
	mkdir -p build/image/data && cp Dockerfile build/image/
	docker build -q -t gridd build/image

conformance-image: build image ## Judge that image, through the Docker driver
	bin/gridcheck run --image gridd --report-dir build/reports/image $(FLAGS)

test: ## Run the tests (TESTFLAGS adds flags for go test)
	go test $(TESTFLAGS) ./...

lint: ## Check formatting, then run go vet and golangci-lint
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "run gofmt on: $$unformatted"; exit 1; }
	go vet ./...
	go tool -modfile=tools/go.mod golangci-lint run ./...

conformance: build ## Judge gridd, one node and a cluster, in all four profiles (with FLAGS for gridcheck run: in one)
	bin/gridcheck run --report-dir build/reports/gridd $(FLAGS)
	@for profile in $(if $(FLAGS),,infinispan-12 datagrid-6 infinispan-5); do \
		bin/gridcheck run --profile $$profile --report-dir build/reports/gridd-$$profile || exit; \
	done
	test -n "$(FLAGS)" || bin/gridcheck history run --fault none,split-3-1,kill --report-dir build/reports/gridd-history

interop: ## Try gridd with outside programs (needs Java 17, Maven, PostgreSQL, Chromium, curl and Python)
	lib=$$(tools/infinispan/fetch.sh) && INFINISPAN_LIB=$$lib CHROMIUM=$${CHROMIUM:-chromium} CURL=$${CURL:-curl} PYTHON=$${PYTHON:-python3} \
		tools/postgresql/with.sh go test -count=1 -p 1 $(TESTFLAGS) ./interop ./reference/internal/store/sqlstore

bench: build ## Measure gridd beside Infinispan, in about ten minutes (needs Linux, Java 17, Maven and wrk)
	lib=$$(tools/infinispan/fetch.sh) && INFINISPAN_LIB=$$lib PATH="$(CURDIR)/bin:$$PATH" \
		go test ./interop -run '^$$' -bench BesideInfinispan -benchtime 1x -timeout 30m

SOAK ?= 1h
soak: build ## Run every history workload under every fault on gridd, for an hour (SOAK=10m changes that)
	bin/gridcheck history run --duration $(SOAK) --report-dir build/reports/soak $(FLAGS)

conformance-infinispan: scenarios-infinispan $(if $(FLAGS),,histories-infinispan) ## Judge a real Infinispan the same way (needs Java 17 and Maven)

scenarios-infinispan: build
	lib=$$(tools/infinispan/fetch.sh) && INFINISPAN_LIB=$$lib \
		bin/gridcheck run --target targets/infinispan-15.2.yaml --report-dir build/reports/infinispan $(FLAGS)

histories-infinispan: build
	lib=$$(tools/infinispan/fetch.sh) && INFINISPAN_LIB=$$lib \
		bin/gridcheck history run --target targets/infinispan-15.2.yaml --report-dir build/reports/infinispan-history \
		$(or $(FLAGS),--workload register-local$(comma)writes-deny$(comma)writes-deny-merging --fault none$(comma)split-3-1)

mutants: build ## Judge servers with one fault each, and fail if any passes (FLAGS selects by name or requirement)
	go run ./conformance/internal/mutants $(FLAGS)
