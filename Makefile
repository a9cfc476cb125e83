SHARED ?= ../shared
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo unknown)
TARGETS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
DIST ?= dist
ITWIN := bismap/itwin
LINT := go run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

.PHONY: build test lint conformance generate dist bench

build:
	CGO_ENABLED=0 go build -trimpath -o bin/ifcbis ./cmd/ifcbis

# Needs Go alone.
test:
	go test ./...

lint: $(ITWIN)/node_modules
	go vet -tags conformance,man ./...
	$(LINT) run
	$(ITWIN)/node_modules/.bin/eslint -c $(ITWIN)/eslint.config.js $(ITWIN) internal/page/assets
	cd $(ITWIN) && npx tsc && npx tsc -p ../../internal/page

# Has iTwin.js and web-ifc judge the output. Needs Node and the reference material in $(SHARED).
conformance: $(ITWIN)/node_modules
	SHARED=$(abspath $(SHARED)) go test -tags conformance -count=1 -timeout 60m -v ./internal/conformance
	go test -count=1 -run 'SurviveBothTrips|Portless' ./mapping
	go test -count=1 ./internal/diff ./internal/check

# Times ifcbis beside web-ifc; docs/performance.md has the method.
bench: build $(ITWIN)/node_modules
	go run ./internal/bench $(SHARED)

dist:
	go run ./internal/dist $(DIST) $(VERSION) $(TARGETS)

generate: $(ITWIN)/node_modules
	go run ./internal/generate ifc-tables $(SHARED)
	go run ./internal/generate ecschema $(ITWIN)/IfcBis.ecschema.xml
	mkdir -p out && rm -f out/seed.bim
	node $(ITWIN)/seed.js $(SHARED)/spec/bis out/seed.bim
	go run ./internal/generate seed out/seed.bim
	go run ./internal/generate derived .

$(ITWIN)/node_modules: $(ITWIN)/package-lock.json
	cd $(ITWIN) && npm ci --legacy-peer-deps
	touch $@
