# `make` checks every file, and prints the theorems with the axioms that they use.
# It needs Coq or Rocq with the Bignums library: on Debian, `coq` and `libcoq-bignums`.
ROCQ := $(shell command -v rocq)
COQC ?= $(if $(ROCQ),rocq compile,coqc)
COQDEP ?= $(if $(ROCQ),rocq dep,coqdep)

SOURCES := $(filter %.v,$(shell cat _CoqProject))

.PHONY: all clean
.DELETE_ON_ERROR:

all: $(SOURCES:.v=.vo)

%.vo: %.v
	$(COQC) -noglob -Q . Theta5 $<

.depends: $(SOURCES) _CoqProject
	$(COQDEP) -Q . Theta5 $(SOURCES) > $@

clean:
	rm -f $(SOURCES:.v=.vo) $(SOURCES:.v=.vok) $(SOURCES:.v=.vos) .*.aux .*.cache .depends

ifneq ($(MAKECMDGOALS),clean)
include .depends
endif
