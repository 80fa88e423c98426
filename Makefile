# A thin front for CMake. README.md and docs/architecture.md say what each target is for.

NEED = sh tools/scripts/install-packages.sh
CONFIGURE = cmake -S . -B build -G Ninja --log-level=WARNING $(CMAKE_OPTIONS)
BUILD = $(CONFIGURE) >/dev/null && cmake --build build --target
LAB = build/dessin-lab

.PHONY: all both-processors test-arm64 test-container demo test lint goldens package bench bench-waits bench-review mutation load similarity tolerances \
	fuzz test-slurm test-kit test-install test-debian test-compilers styles explanations lab clean

all:
	@$(NEED) build
	@$(BUILD) dessin-grader

both-processors:
	@$(NEED) build cross
	@sh tools/scripts/other-debian.sh build/other-debian $$($(NEED) --list libraries)
	@$(CONFIGURE) -DDESSIN_BOTH_PROCESSORS=ON >/dev/null && cmake --build build --target dessin-grader

lab:
	@$(NEED) build
	@$(BUILD) dessin-lab

demo: lab
	@rm -rf build/demo
	@$(LAB) demo-class build/demo
	build/dessin-grader batch build/demo/download.tar.gz --worksheet build/demo/worksheet.csv \
		--deadline "2026-03-01 18:00 UTC+1" --late-penalty 1 --out build/demo/marks

test:
	@$(NEED) build gtest test
	@$(BUILD) dessin-tests
	ctest --test-dir build --parallel $$(nproc) --output-on-failure --progress

lint:
	@$(NEED) build gtest lint
	@$(CONFIGURE) >/dev/null
	sh tools/scripts/lint.sh

goldens: all
	rm -rf fixtures/goldens
	for sheet in $$(build/dessin-grader list | sed -n 's/^\([a-z][a-z]*\) .*/\1/p'); do \
		build/dessin-grader golden --compact --sheet $$sheet --out fixtures/goldens/$$sheet || exit; done

package: all
	@$(NEED) package
	cd build && cpack

bench:
	@$(NEED) build gtest
	@$(BUILD) dessin-lab harness
	@$(LAB) bench
	@$(MAKE) --no-print-directory bench-waits bench-review

bench-waits mutation load similarity tolerances styles: lab
	@$(LAB) $@

bench-review: lab
	@$(NEED) test
	@$(LAB) $@

explanations: lab
	@$(LAB) explanations
	@$(LAB) explanations helpers

fuzz: all
	@$(NEED) build fuzz
	sh tools/scripts/fuzz.sh $(SECONDS_EACH)

test-slurm: demo
	@$(NEED) slurm
	sh tools/scripts/try-slurm.sh

test-kit: all
	@$(NEED) chroot
	sh tools/scripts/try-kit.sh

test-arm64: both-processors lab
	@$(NEED) qemu
	sh tools/scripts/try-arm64.sh

test-container: all
	@$(NEED) chroot podman
	sh tools/scripts/try-container.sh

test-debian:
	@$(NEED) chroot
	sh tools/scripts/try-debian.sh $(SUITES)

test-compilers: lab
	@$(NEED) compilers
	@$(LAB) compilers

test-install:
	@$(NEED) build package chroot
	sh tools/scripts/try-install.sh

clean:
	rm -rf build
