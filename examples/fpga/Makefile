# Builds glow.bin for the Lattice iCEstick. Needs yosys, nextpnr-ice40 and icepack.
JZFIRRTL ?= ../../jzfirrtl

glow.bin: glow.asc
	icepack $< $@

glow.asc: glow.json icestick.pcf
	nextpnr-ice40 --quiet --hx1k --package tq144 --freq 12 --json $< --pcf icestick.pcf --asc $@

glow.json: glow.v curve.hex
	yosys -q -p 'read_verilog $<; synth_ice40 -top Glow -json $@'

glow.v: glow.fir
	$(JZFIRRTL) $< --emit verilog -o $@

.PHONY: clean
clean:
	rm -f glow.v glow.json glow.asc glow.bin
