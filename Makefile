export CGO_ENABLED ?= 0

.PHONY: help build test lint

help: ## List the targets
	@grep -hE '^[a-z-]+:.*## ' $(MAKEFILE_LIST) | awk -F':.*## ' '{printf "%-24s %s\n", $$1, $$2}'

build: ## Build bin/gridcheck and bin/gridd
	go build -o bin/ ./cmd/...

test: ## Run the tests (TESTFLAGS adds flags for go test)
	go test $(TESTFLAGS) ./...

lint: ## Check formatting, then run go vet and golangci-lint
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "run gofmt on: $$unformatted"; exit 1; }
	go vet ./...
	go tool -modfile=tools/go.mod golangci-lint run ./...
