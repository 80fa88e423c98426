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
	-Wno-error=incompatible-function-pointer-types -Wno-error=return-mismatch -Wno-error=parentheses; do \
	$(CC) -Werror $$flag -E -x c /dev/null >/dev/null 2>&1 && echo $$flag; done)

# The locale's language if it is one of the two, and else the lab's.
SPOKEN = $(firstword $(filter fr% en%,$(if $(filter command,$(origin LANG)),$(LANG)) \
	$(or $(LC_ALL),$(LC_MESSAGES),$(LANG))) fr)
say = $(if $(filter en%,$(SPOKEN)),$(1),$(2))

# Without a shell, nothing below can run.
ifeq ($(and $(filter check watch,$(MAKECMDGOALS)),$(OS) $(SHELL)),Windows_NT sh.exe)
$(error $(call say,The checker needs Linux: run make check in WSL,Le correcteur demande Linux : lancez make check dans WSL))
endif

# In the grader's own checkout, it is built on demand.
GRADER ?= $(if $(wildcard ../grader/cli),../build/dessin-grader,dessin-grader)
START = "$(GRADER)"

OPTIONS = --out rapport $(addprefix --rubric=,$(wildcard .dessin/rubric.json)) \
	$(if $(ONLY),--only $(ONLY)) $(if $(and $(FAIL_UNDER),$(filter check,$@)),--fail-under $(FAIL_UNDER)) \
	$(if $(filter command,$(origin LANG)),--lang $(call say,en,fr)) $(CHECKFLAGS)

.PHONY: dessin image check watch clean
.DELETE_ON_ERROR:

dessin:
	$(CC) $(LANGUAGE_FLAGS) $(CFLAGS) $(SOURCE) -o dessin -lm

image: image.ppm

image.ppm: dessin
	./dessin > image.ppm

check watch: $(filter ../build/dessin-grader,$(GRADER))
	@$(START) $@ . $(OPTIONS)

../build/dessin-grader:
	$(MAKE) -C ..

clean:
	rm -rf dessin rapport
