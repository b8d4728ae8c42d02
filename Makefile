# Each target first installs the Debian packages that it lacks, or names them on
# another system. CMakeLists.txt has the build itself.

BUILD ?= build
CROSS_BUILD ?= $(BUILD)-arm64
CMAKE_FLAGS ?=
JOBS ?= $(shell nproc)
QEMU = qemu-aarch64 -L /usr/aarch64-linux-gnu
MAKEFLAGS += --no-print-directory

.PHONY: all configure demo test test-race test-purego test-arm64 bench lint generated package clean

all: configure
	cmake --build $(BUILD) -j $(JOBS)

configure:
	@.ci/need build
	cmake -S . -B $(BUILD) --log-level=WARNING $(CMAKE_FLAGS)

demo: configure
	cmake --build $(BUILD) --target example-glyph
	$(BUILD)/tests/c/example-glyph > $(BUILD)/demo.svg
	@echo "Drew $(BUILD)/demo.svg with $(BUILD)/libspiro.so.1"

# -count=1, since Go's cache does not see what CMake built.
test:
	@.ci/need build test oracle
	@$(MAKE) all
	GOSPIRO_BUILD="$(abspath $(BUILD))" go test -count=1 ./...

test-race:
	go test -race ./spiro/... ./cmd/...

test-purego:
	go test -tags purego ./spiro/...

test-arm64:
	@.ci/need build arm64
	GOARCH=arm64 go test -exec "$(QEMU)" ./spiro ./spiro/internal/...

bench:
	@.ci/need oracle
	@$(MAKE) configure
	cmake --build $(BUILD) --target bench

lint:
	@.ci/need lint

package: configure
	cmake --build $(BUILD) --target package

clean:
	rm -rf $(BUILD) $(CROSS_BUILD)
