package jzfirrtl.tests.harness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import jzfirrtl.compiler.internal.Compilation;
import jzfirrtl.compiler.internal.Origin;
import jzfirrtl.compiler.internal.Settings;
import jzfirrtl.compiler.internal.cli.OptionWords;
import jzfirrtl.pass.Pass;

/**
 * The input of a test.
 *
 * <pre>{@code
 * Design.of(text).compile("-O0").simulator().poke("a", 3).peekLong("b");
 * Design.of(text).compile("--strict").refuses(WhenRule.NOT_DRIVEN, 4);
 * Design.module("output o : UInt<1>\nconnect o, UInt(1)").compile().lint();
 * }</pre>
 */
public final class Design {
  private final List<Origin> inputs = new ArrayList<>();
  private final List<Origin.Textual> annotations = new ArrayList<>();
  private final List<Pass> plugIns = new ArrayList<>();

  private Design(Origin first) {
    inputs.add(first);
  }

  /** A whole text of FIRRTL or JZ-HDL. */
  public static Design of(String text) {
    return new Design(new Origin.Text("input1", text));
  }

  /** The ports and body of the public module {@code Top}; their first line is line 4. */
  public static Design module(String body) {
    return of("FIRRTL version 4.0.0\ncircuit Top :\n  public module Top :\n" + body.indent(4));
  }

  /** A file. */
  public static Design file(Path path) {
    return new Design(new Origin.File(path));
  }

  /** Links another text with it. */
  public Design and(String text) {
    inputs.add(new Origin.Text("input" + (inputs.size() + 1), text));
    return this;
  }

  /** Adds a JSON list of annotations. */
  public Design annotated(String json) {
    annotations.add(new Origin.Text("annotations.json", json));
    return this;
  }

  /** Adds a pass that {@code --passes} can name. */
  public Design with(Pass pass) {
    plugIns.add(pass);
    return this;
  }

  /** Compiles in memory with options of the command line, and verifies the IR after each pass. */
  public Compiled compile(String... options) {
    Settings settings = OptionWords.settings(List.of(options));
    settings.verifyEach = true;
    settings.annotations.addAll(annotations);
    settings.plugIns.addAll(plugIns);
    return new Compiled(new Compilation(settings).run(inputs), settings.emit);
  }
}
