# make                        compile                / compiler
# make image                  write image.ppm        / écrire image.ppm
# make check                  grade everything       / tout corriger
# make watch                  again at each save     / à chaque enregistrement
# make check ONLY=draw_line   grade one function     / corriger une fonction
# make check LANG=en          in English (or fr)     / en anglais (ou fr)

SOURCE ?= $(if $(wildcard squelette.c),squelette.c,*.c)
CFLAGS ?= -Wall -Wextra -g
ifeq ($(origin CC),default)
CC := $(shell command -v gcc || command -v cc || command -v clang || echo gcc)
endif

# The C that is graded: newer compilers default to another, and refuse more.
LANGUAGE_FLAGS = -std=gnu17 $(shell for flag in -fpermissive -Wno-error=implicit-function-declaration \
	-Wno-error=implicit-int -Wno-error=int-conversion -Wno-error=incompatible-pointer-types \
	-Wno-error=incompatible-function-pointer-types -Wno-error=return-mismatch; do \
	$(CC) -Werror $$flag -E -x c /dev/null >/dev/null 2>&1 && echo $$flag; done)

# Without a shell, nothing below can run.
ifeq ($(and $(filter check watch,$(MAKECMDGOALS)),$(OS) $(SHELL)),Windows_NT sh.exe)
$(error $(if $(filter en%,$(LANG)),The checker needs Linux: run make check in WSL,Le correcteur demande Linux : lancez make check dans WSL))
endif

# A kit carries its checker; in the grader's own checkout it is built on demand.
ifneq ($(wildcard .dessin/start),)
GRADER ?= .dessin/start
else ifneq ($(wildcard ../grader/cli),)
GRADER ?= ../build/dessin-grader
else
GRADER ?= dessin-grader
endif

OPTIONS = --out rapport $(addprefix --rubric=,$(wildcard .dessin/rubric.json)) \
	$(if $(ONLY),--only $(ONLY)) $(if $(and $(FAIL_UNDER),$(filter check,$@)),--fail-under $(FAIL_UNDER)) \
	$(if $(filter command,$(origin LANG)),--lang $(LANG)) $(CHECKFLAGS)

.PHONY: dessin image check watch clean
.DELETE_ON_ERROR:

dessin:
	$(CC) $(LANGUAGE_FLAGS) $(CFLAGS) $(SOURCE) -o dessin -lm

image: image.ppm

image.ppm: dessin
	./dessin > image.ppm

check watch: $(filter ../build/dessin-grader,$(GRADER))
	@[ ! -f "$(GRADER)" ] || [ -x "$(GRADER)" ] || chmod +x "$(GRADER)"
	@"$(GRADER)" $@ . $(OPTIONS)

../build/dessin-grader:
	$(MAKE) -C ..

clean:
	rm -rf dessin rapport
