# Each target first installs the Debian packages that it lacks, or names them on
# another system. CMakeLists.txt has the build itself.

BUILD ?= build
CROSS_BUILD ?= $(BUILD)-arm64
WINDOWS_BUILD ?= $(BUILD)-windows
CMAKE_FLAGS ?=
JOBS ?= $(shell nproc)
# CMake's own make must not inherit this one's flags and job slots.
CMAKE_BUILD = MAKEFLAGS=--no-print-directory cmake --build
CONFIGURE_WINDOWS = cmake -S . -B $(WINDOWS_BUILD) --log-level=WARNING --no-warn-unused-cli \
	-DCMAKE_TOOLCHAIN_FILE=capi/cmake/windows.cmake
MINGW = x86_64-w64-mingw32-gcc-win32
QEMU = qemu-aarch64 -L /usr/aarch64-linux-gnu
# qemu-user 7.2 aborts when a child of a threaded process starts threads, so fork/after-use is left out.
CROSS_SCENARIOS = callback/reentrant environment/arithmetic fork/before-use signals/storm signals/unchanged \
	collector/forced-on
VET_TARGETS = windows/amd64 darwin/arm64 js/wasm linux/386
# Not web/node_modules, which has Go files of other people's.
GO_FOLDERS = capi cmd compat spiro web/internal web/wasm
WASM_PACKAGES = ./web/internal/port ./web/wasm/solver ./web/wasm/reader ./web/wasm/writer
PORT ?= 8080
PYTHON_FILES = $(shell find compat tests -name '*.py')
TREE_DIGEST = git ls-files -z --cached --others --exclude-standard | xargs -0 cksum
MAKEFLAGS += --no-print-directory

.PHONY: all configure configure-tests demo test test-race test-purego test-arm64 test-toolchains windows test-windows \
	web serve test-web lint-web bench-web bench lint check-generated check-promise package version clean

all: configure
	$(CMAKE_BUILD) $(BUILD) -j $(JOBS)

configure:
	@.ci/need build
	cmake -S . -B $(BUILD) --log-level=WARNING $(CMAKE_FLAGS)

# The folder may have been configured without the tests and examples.
configure-tests:
	@.ci/need build
	cmake -S . -B $(BUILD) --log-level=WARNING $(CMAKE_FLAGS) -DBUILD_TESTING=ON

demo: configure-tests
	$(CMAKE_BUILD) $(BUILD) --target example-glyph
	$(BUILD)/tests/c/example-glyph > $(BUILD)/demo.svg
	@echo "Drew $(BUILD)/demo.svg with $(BUILD)/libspiro.so.1"

# -count=1, since Go's cache does not see what CMake built.
test:
	@.ci/need build test oracle
	@$(MAKE) configure-tests
	$(CMAKE_BUILD) $(BUILD) -j $(JOBS)
	@test -d ../shared/corpus || echo "There is no ../shared/corpus, so the tests use only the project's own drawings."
	GOSPIRO_BUILD="$(abspath $(BUILD))" go test -count=1 ./...

test-race:
	go test -race -short ./spiro/... ./cmd/... ./capi

test-purego:
	go test -tags purego ./spiro/... ./capi

test-arm64:
	@.ci/need build arm64
	GOARCH=arm64 go test -short -exec "$(QEMU)" ./spiro ./spiro/internal/...
	cmake -S . -B $(CROSS_BUILD) --log-level=WARNING -DCMAKE_TOOLCHAIN_FILE=capi/cmake/arm64.cmake
	$(CMAKE_BUILD) $(CROSS_BUILD) --target libspiro spiro-host
	for scenario in $(CROSS_SCENARIOS); do \
		$(QEMU) $(CROSS_BUILD)/tests/c/host/spiro-host $(CROSS_BUILD)/libspiro.so.1 $$scenario || exit; \
		echo "ok  	arm64 $$scenario"; \
	done

test-toolchains:
	@.ci/need build test toolchains
	@$(MAKE) configure-tests
	$(CMAKE_BUILD) $(BUILD) -j $(JOBS) --target spiro-host example-glyph
	GOSPIRO_BUILD="$(abspath $(BUILD))" go test -count=1 -timeout 30m -tags toolchains -run '^TestToolchain' ./compat

windows:
	@.ci/need build windows
	$(CONFIGURE_WINDOWS) -DBUILD_TESTING=OFF
	$(CMAKE_BUILD) $(WINDOWS_BUILD) -j $(JOBS) --target package

test-windows: windows
	@.ci/need oracle wine
	@$(MAKE) configure-tests
	$(CMAKE_BUILD) $(BUILD) -j $(JOBS) --target libspiro spiro-compare
	$(CONFIGURE_WINDOWS) -DBUILD_TESTING=ON -DCMAKE_COMPILE_WARNING_AS_ERROR=ON
	$(CMAKE_BUILD) $(WINDOWS_BUILD) -j $(JOBS)
	GOSPIRO_BUILD="$(abspath $(BUILD))" GOSPIRO_WINDOWS_BUILD="$(abspath $(WINDOWS_BUILD))" \
		go test -count=1 -tags wine -run '^TestWindows' ./compat

web/node_modules/.package-lock.json: web/package.json web/package-lock.json
	@.ci/need node
	cd web && npm ci --no-audit --no-fund

web: web/node_modules/.package-lock.json
	@.ci/need build
	node web/build.js "$$(cmake -P capi/cmake/version.cmake)" $(BUILD)

serve: web
	node web/serve.js $(BUILD)/web $(PORT)

test-web: web
	@.ci/need browser
	GOSPIRO_BUILD="$(abspath $(BUILD))" node --test --test-timeout=400000 --test-reporter=spec web/test/*.test.js

lint-web: web/node_modules/.package-lock.json
	cd web && npx --no-install tsc && npx --no-install eslint --max-warnings 0
	GOOS=wasip1 GOARCH=wasm go vet $(WASM_PACKAGES)
	GOOS=wasip1 GOARCH=wasm "$$(go tool -n staticcheck)" $(WASM_PACKAGES)

bench-web: web
	@.ci/need browser
	GOSPIRO_BUILD="$(abspath $(BUILD))" node web/test/bench.js
	GOSPIRO_BUILD="$(abspath $(BUILD))" node web/test/bench-page.js

bench:
	@.ci/need oracle
	@$(MAKE) configure-tests
	$(CMAKE_BUILD) $(BUILD) --target bench
	$(CMAKE_BUILD) $(BUILD) --target bench-guards

# The compiler is the linter for C.
lint:
	@.ci/need build lint windows
	! gofmt -l $(GO_FOLDERS) | grep .
	go vet -tags promise,toolchains,wine ./...
	go vet -tags guarded,purego ./capi ./spiro/internal/kernel
	for target in $(VET_TARGETS); do \
		GOOS=$${target%/*} GOARCH=$${target#*/} go vet ./spiro/... ./cmd/... || exit; \
	done
	go tool staticcheck -tags promise,toolchains,wine ./...
	go tool staticcheck -tags guarded,purego ./capi ./spiro/internal/kernel
	shellcheck .ci/* capi/cmake/*.sh capi/inkscape/spiro-inkscape cmd/spiro/generated/spiro.bash
	/usr/bin/python3 -m flake8 $(PYTHON_FILES)
	/usr/bin/python3 -m mypy --strict --ignore-missing-imports $(PYTHON_FILES)
	for file in $(filter-out %_windows.c,$(wildcard capi/*.c)); do $(CC) -O2 -Wall -Wextra -Werror -Iinclude -c -o /dev/null $$file || exit; done
	$(MINGW) -O2 -Wall -Wextra -Werror -Iinclude -fsyntax-only capi/buffer.c capi/*_windows.c
	cmake -S . -B $(BUILD)-lint --log-level=WARNING -DCMAKE_C_FLAGS=-Werror -DCMAKE_CXX_FLAGS=-Werror
	$(CMAKE_BUILD) $(BUILD)-lint -j $(JOBS)

check-generated:
	@before=$$($(TREE_DIGEST)) && go generate ./... && [ "$$before" = "$$($(TREE_DIGEST))" ] || \
		{ echo "go generate ./... failed, or changed files:"; git status --short; exit 1; }

# What worked with the last release must still work. This needs git's history.
check-promise: configure
	@.ci/need test
	$(CMAKE_BUILD) $(BUILD) --target libspiro command
	GOSPIRO_BUILD="$(abspath $(BUILD))" go test -count=1 -tags promise -run '^TestPromise' ./compat

package: configure
	$(CMAKE_BUILD) $(BUILD) --target package

version:
	@cmake -P capi/cmake/version.cmake

clean:
	rm -rf $(BUILD) $(BUILD)-lint $(CROSS_BUILD) $(WINDOWS_BUILD)
