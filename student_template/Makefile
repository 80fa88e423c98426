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

# The checker runs only on the kind of machine that made the kit.
ifneq ($(and $(filter check watch,$(MAKECMDGOALS)),$(wildcard .dessin/platform)),)
HERE := $(if $(filter Windows_NT,$(OS)),Windows,$(shell uname -sm))
NEEDED := $(if $(filter Windows,$(HERE)),Linux,$(shell tr -d '\r' <.dessin/platform))
ifneq ($(HERE),$(NEEDED))
ifneq ($(filter en%,$(LANG)),)
$(error The checker needs $(NEEDED), so $(if $(filter Windows,$(HERE)),run make check in WSL or )push your work and read the result of its CI)
else
$(error Le correcteur demande $(NEEDED) : $(if $(filter Windows,$(HERE)),lancez make check dans WSL ou )envoyez votre travail avec git push et lisez le résultat de la CI)
endif
endif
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
