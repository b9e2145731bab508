package jzfirrtl.jz.internal.elaborate;

import java.util.Map;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.jz.internal.netlist.Netlist;

/**
 * A module as its parents see it.
 *
 * @param declared each port's place, by name
 * @param ports what each port is; one whose declaration was refused is missing
 */
record Elaborated(Netlist netlist, Map<String, Location> declared, Map<String, Symbol> ports) {}
