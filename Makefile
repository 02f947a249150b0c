# Short names for the usual CMake commands. docs/contributing.md lists them.

BUILD ?= build
PREFIX ?= /usr/local
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
MAKEFLAGS += --no-print-directory

# $(call build,TESTS,TARGET): configures with or without the tests, then builds.
define build
	@cmake -S . -B $(BUILD) --log-level=WARNING -DBOUCLE_QUICK_START=ON -DBOUCLE_TESTS=$(1) \
	    $(CMAKE_FLAGS)
	@cmake --build $(BUILD) --parallel $(JOBS) --target $(2)
endef

.PHONY: program demo test install uninstall package wheel windows web judge bench fuzz lint clean
.NOTPARALLEL:

program:
	$(call build,OFF,boucle)

demo: need-build program
	$(BUILD)/boucle examples/sample.in
	$(BUILD)/boucle examples/tour-de-france.csv
	$(BUILD)/boucle examples/tour-de-france.csv --places examples/towns.csv -o $(BUILD)/tour-de-france.svg

test: need-build need-test
	$(call build,ON,all)
	ctest --test-dir $(BUILD) --parallel $(JOBS) --output-on-failure --timeout 300

install: need-build
	$(call build,OFF,all)
	cmake --install $(BUILD) --prefix '$(PREFIX:~/%=$(HOME)/%)'
	@if [ '$(DESTDIR)$(PREFIX)' = /usr/local ] && [ -w /etc/ld.so.cache ]; then ldconfig; fi

uninstall:
	sed 's|^|$(DESTDIR)|' $(BUILD)/install_manifest.txt | tr '\n' '\0' | xargs -0 rm -f

package: need-build need-package
	$(call build,OFF,all)
	cd $(BUILD) && cpack

wheel: need-wheel
	@JOBS=$(JOBS) tools/wheel $(BUILD) $(CMAKE_FLAGS)

windows: need-windows
	@tools/sources "$${BOUCLE_SOURCES:-$(BUILD)/sources}"
	@BOUCLE_SOURCES=$$(cd "$${BOUCLE_SOURCES:-$(BUILD)/sources}" && pwd) \
	    cmake -S . -B $(BUILD)/windows --log-level=WARNING --no-warn-unused-cli --toolchain cmake/mingw.cmake \
	    -DBOUCLE_BUNDLED=ON -DBOUCLE_TESTS=OFF -DBOUCLE_INSTALL=OFF $(CMAKE_FLAGS)
	@rm -f $(BUILD)/windows/*.zip $(BUILD)/dist/boucle-*-windows.zip
	@cmake --build $(BUILD)/windows --parallel $(JOBS) --target windows_zip
	@tools/pack-wheel $(BUILD)/windows win_amd64 $(BUILD)/dist
	cp $(BUILD)/windows/boucle-*-windows.zip $(BUILD)/dist

# Debian's Emscripten needs the system's Python and its own modules for Node.js.
web: export BOUCLE_SOURCES ?= $(abspath $(BUILD))/sources
web: export EMSDK_PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
web: export NODE_PATH ?= /usr/share/nodejs
web: need-web web/node_modules
	@tools/sources $(BOUCLE_SOURCES)
	@emcmake cmake -S web/solver -B $(BUILD)/wasm --log-level=WARNING -Wno-dev $(CMAKE_FLAGS)
	@cmake --build $(BUILD)/wasm --parallel $(JOBS)
	node web/build.mjs $(BUILD)/wasm $(BUILD)/web

web/node_modules: web/package-lock.json | need-web
	cd web && npm ci --ignore-scripts --no-audit --no-fund

judge:
	@mkdir -p $(BUILD)
	cp judge/judge.c $(BUILD)/judge.c

bench: need-build need-bench program
	python3 -B bench/run.py --program $(BUILD)/boucle $(ARGS)

fuzz: need-build need-test need-fuzz
	tests/fuzz/run $(BUILD)/fuzz $(ARGS)

lint: need-build need-test need-lint
	tools/lint

clean:
	rm -rf $(BUILD)

need-%:
	@tools/need $*
