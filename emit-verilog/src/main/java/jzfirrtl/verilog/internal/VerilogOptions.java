package jzfirrtl.verilog.internal;

/**
 * How the Verilog is written.
 *
 * @param split a file for each module, not one for all
 * @param verilog2005 no SystemVerilog
 * @param locators source locators as comments
 * @param keepNames a wire for every node that the user named
 * @param prefixPrivateModules the circuit's name before each private module's, as the ABI asks
 */
public record VerilogOptions(
    boolean split,
    boolean verilog2005,
    boolean locators,
    boolean randomizeRegisters,
    boolean randomizeMemories,
    boolean keepNames,
    boolean prefixPrivateModules) {

  /** Returns whether bind layers have bind files; otherwise every simulation includes them. */
  boolean usesBind() {
    return split && !verilog2005;
  }

  String extension() {
    return verilog2005 ? ".v" : ".sv";
  }
}
