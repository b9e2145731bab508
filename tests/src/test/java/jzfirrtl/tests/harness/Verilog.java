package jzfirrtl.tests.harness;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Verilog files for outside tools. Each tool runs in a fresh folder that holds them; a test that
 * needs a missing tool is skipped, as {@link Tools#require} says.
 */
public final class Verilog {
  private static final String BENCH = "bench";

  private final Map<String, String> files = new LinkedHashMap<>();
  private final List<String> sources = new ArrayList<>();
  private final List<String> defines = new ArrayList<>();
  private final String top;
  private final boolean verilog2005;

  Verilog(Map<String, String> output, String top, boolean verilog2005) {
    this.top = top;
    this.verilog2005 = verilog2005;
    files.putAll(output);
    String single = files.remove("");
    if (single == null) {
      sources.addAll(files.get("filelist.f").lines().toList());
    } else {
      with(top + (verilog2005 ? ".v" : ".sv"), single);
    }
  }

  /** Adds a file; it is compiled too if it ends in .v or .sv. */
  public Verilog with(String name, String text) {
    files.put(name, text);
    return name.endsWith(".v") || name.endsWith(".sv") ? alsoCompiling(name) : this;
  }

  /** Compiles a file of the output that filelist.f does not name, such as a bind file. */
  public Verilog alsoCompiling(String path) {
    sources.add(path);
    return this;
  }

  /** Defines a macro: {@code NAME} or {@code NAME=VALUE}. */
  public Verilog define(String macro) {
    defines.add("-D" + macro);
    return this;
  }

  /** Asserts that all three tools read it. */
  public void lint() {
    Tools.require("iverilog", "verilator", "yosys");
    Tools.inFolder(files, folder -> Tools.run(folder, icarusCommand(top)).succeeds());
    lintWithVerilator();
    yosys("");
  }

  /** Asserts that Verilator reads it and finds no mismatch of widths. */
  public void lintWithVerilator() {
    List<String> command = verilatorCommand(top, "--lint-only", "-Werror-WIDTH");
    Tools.inFolder(files, folder -> Tools.run(folder, command).succeeds());
  }

  /** Simulates it in Icarus under a module named {@code bench}. */
  public Run icarus(String bench) {
    Tools.require("vvp");
    return Tools.inFolder(
        filesWith(bench),
        folder -> {
          Tools.run(folder, icarusCommand(BENCH)).succeeds();
          return Tools.run(folder, List.of("vvp", "-n", "simulation"));
        });
  }

  /** Simulates it in Verilator under a module named {@code bench}. This takes many seconds. */
  public Run verilator(String bench) {
    Tools.require("make", "g++");
    List<String> command =
        verilatorCommand(BENCH, "--binary", "--assert", "-CFLAGS", "-O0", "-o", "simulation");
    return Tools.inFolder(
        filesWith(bench),
        folder -> {
          Tools.run(folder, command).succeeds();
          return Tools.run(folder, List.of(folder.resolve("obj_dir/simulation").toString()));
        });
  }

  /** Reads it in Yosys, asserts that a script then succeeds, and returns the log. */
  public String yosys(String script) {
    String read =
        "read_verilog "
            + (verilog2005 ? "" : "-sv ")
            + String.join(" ", options())
            + " "
            + String.join(" ", sources);
    List<String> command =
        List.of("yosys", "-p", read + "; hierarchy -check -top " + top + "; " + script);
    return Tools.inFolder(files, folder -> Tools.run(folder, command).succeeds().out());
  }

  private Map<String, String> filesWith(String bench) {
    Map<String, String> all = new LinkedHashMap<>(files);
    all.put(BENCH + ".sv", bench);
    return all;
  }

  private List<String> icarusCommand(String root) {
    String language = verilog2005 ? "-g2005" : "-g2012";
    return command(root, List.of("iverilog", language, "-o", "simulation", "-s", root));
  }

  private List<String> verilatorCommand(String root, String... mode) {
    List<String> words = new ArrayList<>(List.of("verilator", "-Wno-fatal", "--timing"));
    words.addAll(List.of(mode));
    words.addAll(List.of("--top-module", root));
    return command(root, words);
  }

  private List<String> command(String root, List<String> start) {
    List<String> words = new ArrayList<>(start);
    words.addAll(options());
    words.addAll(sources);
    if (root.equals(BENCH)) {
      words.add(BENCH + ".sv");
    }
    return words;
  }

  private Set<String> options() {
    Set<String> options = new LinkedHashSet<>(defines);
    for (String path : files.keySet()) {
      options.add("-I" + (path.contains("/") ? path.substring(0, path.lastIndexOf('/')) : "."));
    }
    return options;
  }
}
