# make                        compile                / compiler
# make image                  write image.ppm        / écrire image.ppm
# make check                  grade everything       / tout corriger
# make check ONLY=draw_line   grade one function     / corriger une fonction
# make check LANG=en          in English (or fr)     / en anglais (ou fr)

SOURCE ?= $(if $(wildcard squelette.c),squelette.c,*.c)
CFLAGS ?= -Wall -Wextra -g
ifeq ($(origin CC),default)
CC := $(shell command -v gcc || command -v cc || command -v clang || echo gcc)
endif

# A kit carries its checker; in the grader's own checkout it is built on demand.
ifneq ($(wildcard .dessin/checker),)
GRADER ?= .dessin/checker
else ifneq ($(wildcard ../grader/cli),)
GRADER ?= ../build/dessin-grader
else
GRADER ?= dessin-grader
endif

OPTIONS = --out rapport $(addprefix --rubric=,$(wildcard .dessin/rubric.json)) \
	$(if $(ONLY),--only $(ONLY)) $(if $(FAIL_UNDER),--fail-under $(FAIL_UNDER)) \
	$(if $(filter command,$(origin LANG)),--lang $(LANG)) $(CHECKFLAGS)

.PHONY: dessin image check clean
.DELETE_ON_ERROR:

dessin:
	$(CC) $(CFLAGS) $(SOURCE) -o dessin -lm

image: image.ppm

image.ppm: dessin
	./dessin > image.ppm

check: $(filter ../build/dessin-grader,$(GRADER))
	@[ ! -f "$(GRADER)" ] || [ -x "$(GRADER)" ] || chmod +x "$(GRADER)"
	@"$(GRADER)" check . $(OPTIONS)

../build/dessin-grader:
	$(MAKE) -C ..

clean:
	rm -rf dessin rapport
