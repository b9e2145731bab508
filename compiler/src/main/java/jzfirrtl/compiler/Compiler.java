package jzfirrtl.compiler;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import jzfirrtl.compiler.internal.Compilation;
import jzfirrtl.compiler.internal.Origin;
import jzfirrtl.compiler.internal.Settings;
import jzfirrtl.jz.internal.memoryfile.MemFormat;
import jzfirrtl.pass.Pass;

/**
 * Compiles FIRRTL and JZ-HDL in this process. A compiler is immutable: each {@code with} method
 * returns another, and any number of threads may use one at once.
 *
 * <pre>{@code
 * Result result = new Compiler().withPasses("default,-dedup").compile(Input.file(path));
 * result.diagnostics().forEach(System.err::println);
 * String verilog = result.text();
 * }</pre>
 */
public final class Compiler {
  private final Consumer<Settings> choices;

  /** Makes a compiler that runs the standard passes and writes one SystemVerilog text. */
  public Compiler() {
    this(settings -> {});
  }

  private Compiler(Consumer<Settings> choices) {
    this.choices = choices;
  }

  /** Chooses what is written, as {@code --emit} does. */
  public Compiler withEmit(Emit emit) {
    return with(settings -> settings.emit = emit);
  }

  /** Chooses the syntax of {@link Emit#FIRRTL}, as {@code --firrtl-version} does. */
  public Compiler withFirrtlVersion(String version) {
    return with(settings -> settings.firrtlVersion = version);
  }

  /** Chooses a file for each module, as {@code --split-verilog} does. */
  public Compiler withSplitVerilog(boolean split) {
    return with(settings -> settings.split = split);
  }

  /** Chooses the top module, as {@code --top} does. */
  public Compiler withTop(String module) {
    return with(settings -> settings.top = module);
  }

  /** Chooses the passes, by a list such as {@code default,-dedup}, as {@code --passes} does. */
  public Compiler withPasses(String list) {
    return with(settings -> settings.passes = list);
  }

  /** Adds a pass of your own to those that {@link #withPasses} can name. */
  public Compiler withPlugIn(Pass pass) {
    return with(settings -> settings.plugIns.add(pass));
  }

  /** Sets an option for every run of a pass, such as {@code scalarize}'s {@code abi}. */
  public Compiler withPassOption(String pass, String option, String value) {
    return with(settings -> settings.setPassOption(pass, option, value));
  }

  /** Adds a file of JSON annotations, as {@code --annotation-file} does. */
  public Compiler withAnnotationFile(Path path) {
    return with(settings -> settings.annotations.add(new Origin.File(path)));
  }

  /** Adds a JSON list of annotations. */
  public Compiler withAnnotations(String json) {
    return with(settings -> settings.annotations.add(new Origin.Text("<annotations>", json)));
  }

  /** Chooses whether {@code default} optimises; {@code false} is {@code -O0}. */
  public Compiler withOptimisation(boolean optimise) {
    return with(settings -> settings.optimise = optimise);
  }

  /** Refuses what a specification forbids but real designs do, as {@code --strict} does. */
  public Compiler withStrict(boolean strict) {
    return with(settings -> settings.strict = strict);
  }

  /** Chooses the level of a released JZ-HDL net, as {@code --tristate-default} does. */
  public Compiler withTristateDefault(boolean high) {
    return with(settings -> settings.jz = settings.jz.withIdleLevel(high));
  }

  /**
   * Chooses how JZ-HDL reads a {@code .mem} file, as {@code --mem-format} does.
   *
   * @throws IllegalArgumentException unless it is auto, binary, hex or updatemem
   */
  public Compiler withMemFormat(String name) {
    MemFormat format = MemFormat.valueOf(name.toUpperCase(Locale.ROOT));
    return with(settings -> settings.jz = settings.jz.withMemFormat(format));
  }

  /**
   * Chooses which files JZ-HDL may name, as {@code --sandbox-root}, {@code --allow-traversal} and
   * {@code --allow-absolute-paths} do.
   */
  public Compiler withSandbox(List<Path> roots, boolean traversal, boolean absolutePaths) {
    List<Path> copy = List.copyOf(roots);
    return with(settings -> settings.jz = settings.jz.withSandbox(copy, traversal, absolutePaths));
  }

  /** Checks the IR after every pass, as {@code --verify-each} does. */
  public Compiler withVerifyEach(boolean verify) {
    return with(settings -> settings.verifyEach = verify);
  }

  /** Limits the threads of one compilation, as {@code -j} does. The output is the same. */
  public Compiler withThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("a compilation needs at least one thread, not " + count);
    }
    return with(settings -> settings.threads = count);
  }

  /**
   * Compiles the inputs, linked into one design. Whatever is wrong with them, or with the chosen
   * passes, is among the result's messages. Nothing is printed and no file is written.
   *
   * @throws java.util.concurrent.CancellationException if this thread is interrupted
   */
  public Result compile(Input first, Input... others) {
    List<Origin> origins = new ArrayList<>();
    origins.add(first.origin());
    for (Input other : others) {
      origins.add(other.origin());
    }
    Settings settings = new Settings();
    choices.accept(settings);
    return new Result(new Compilation(settings).run(origins));
  }

  private Compiler with(Consumer<Settings> choice) {
    return new Compiler(choices.andThen(choice));
  }
}
