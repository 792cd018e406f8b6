LINTER_VERSION := v2.15.0
LINTER := bin/golangci-lint-$(LINTER_VERSION)
APIDIFF_VERSION := v0.0.0-20261121134650-e1094eeca1b5
APIDIFF := bin/apidiff-$(APIDIFF_VERSION)
SEEDED := RAPID_SEED=1 RAPID_NOFAILFILE=true

.PHONY: run build test race compatible bench package lint clean go

run: build
	bin/fonds $(if $(ARCHIVE),"$(ARCHIVE)")

build: go
	@scripts/install-packages build
	@echo "Building. The first time takes a few minutes."
	CGO_ENABLED=0 go build -o bin/ ./cmd/fondsctl
	go build -o bin/ ./cmd/fonds

# The tag ci gives cmd/fonds a driver that needs neither a C compiler nor the graphics headers.
test: go
	@scripts/install-packages test
	CGO_ENABLED=0 $(SEEDED) go test -timeout 30m $$(go list -e ./... | grep -vx fonds/cmd/fonds)
	CGO_ENABLED=0 go test -tags ci ./cmd/fonds

# SQLite itself is not instrumented. That would be many times slower, and its memory is outside what the detector watches.
race: go
	@scripts/install-packages build test
	CGO_ENABLED=1 $(SEEDED) go test -race -short -timeout 30m \
		-gcflags=modernc.org/sqlite/lib=-race=false -gcflags=modernc.org/libc/...=-race=false ./store/... ./exchange/...

compatible: $(APIDIFF)
	@scripts/install-packages build
	scripts/check-releases "$(CURDIR)/$(APIDIFF)"

# make bench FILE=finding-aid.xml; without FILE, one is generated.
bench: go
	@scripts/install-packages test
	CGO_ENABLED=0 go build -o bin/ ./cmd/fondsctl
	CGO_ENABLED=0 go run ./scripts/bench bin/fondsctl $(if $(FILE),"$(FILE)")
	CGO_ENABLED=0 go test ./app -run '^$$' -bench 'Screens|Grid' -benchtime 10x -timeout 30m

package: go
	@scripts/install-packages build package
	scripts/package

lint: $(LINTER)
	@scripts/install-packages build
	$(LINTER) run ./...

$(LINTER): | go
	GOBIN="$(CURDIR)/bin" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINTER_VERSION)
	mv bin/golangci-lint $@

$(APIDIFF): | go
	GOBIN="$(CURDIR)/bin" go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)
	mv bin/apidiff $@

clean:
	rm -rf bin dist

go:
	@command -v go >/dev/null || { echo "Fonds needs Go 1.26 or later: https://go.dev/doc/install" >&2; exit 1; }
