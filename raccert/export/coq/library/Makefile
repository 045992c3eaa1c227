# Written by raccert export. `make` proves Main.result, and prints what it assumes.
COQC ?= coqc
MAKEFLAGS += -j2

.PHONY: all clean
.DELETE_ON_ERROR:

all: Examples.vo Main.vo
	@$(COQC) -q -noglob Assumptions.v

# Coq reads a long list by recursion.
%.vo: %.v
	@echo COQC $<
	@ulimit -s "$$(ulimit -H -s)" 2>/dev/null; $(COQC) -q -noglob -w -abstract-large-number $<

clean:
	rm -f *.vo *.vok *.vos .*.aux .*.cache
