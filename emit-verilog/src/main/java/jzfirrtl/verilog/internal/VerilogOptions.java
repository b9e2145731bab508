package jzfirrtl.verilog.internal;

/**
 * How the Verilog is written.
 *
 * @param split a file for each module, not one for all
 * @param verilog2005 no SystemVerilog
 * @param locators source locators as comments
 * @param keepNames a wire for every node that the user named
 */
public record VerilogOptions(
    boolean split,
    boolean verilog2005,
    boolean locators,
    boolean randomizeRegisters,
    boolean randomizeMemories,
    boolean keepNames) {}
