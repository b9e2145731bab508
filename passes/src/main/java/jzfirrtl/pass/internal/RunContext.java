package jzfirrtl.pass.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.internal.Workers;
import jzfirrtl.pass.Annotated;
import jzfirrtl.pass.Option;
import jzfirrtl.pass.Pass;
import jzfirrtl.pass.PassContext;
import org.jspecify.annotations.Nullable;

/** The context of one run of one pass. */
final class RunContext implements PassContext {
  /** Stands for the module itself among the slots of its declarations. */
  private static final int WHOLE_MODULE = -1;

  private final Pass pass;
  private final Circuit circuit;
  private final Workers workers;
  private final Diagnostics diagnostics;
  private final Map<String, String> forced;
  private final Map<String, String> forCircuit;
  private final Map<ModuleDef, Map<Integer, Map<String, String>>> bySlot =
      new ConcurrentHashMap<>();
  private final Map<Throwable, ModuleDef> failures = new ConcurrentHashMap<>();

  /**
   * Makes a context in which {@code forced} options win over every annotation, and {@code listed}
   * ones yield to them.
   */
  RunContext(
      Pass pass,
      Circuit circuit,
      Workers workers,
      Diagnostics diagnostics,
      Map<String, String> forced,
      Map<String, String> listed) {
    this.pass = pass;
    this.circuit = circuit;
    this.workers = workers;
    this.diagnostics = diagnostics;
    this.forced = forced;
    this.forCircuit = new HashMap<>(listed);
    for (Annotation annotation : circuit.annotations()) {
      forCircuit.putAll(PassAnnotations.optionsFor(pass, annotation));
    }
  }

  @Override
  public Circuit circuit() {
    return circuit;
  }

  @Override
  public Diagnostics diagnostics() {
    return diagnostics;
  }

  @Override
  public <T> T option(Option<T> option) {
    return resolve(option, null);
  }

  @Override
  public <T> T option(Option<T> option, ModuleDef module) {
    return resolve(option, annotated(option, module, WHOLE_MODULE));
  }

  @Override
  public <T> T option(Option<T> option, ModuleDef module, Decl target) {
    String own = annotated(option, module, target.slot());
    return own == null ? option(option, module) : resolve(option, own);
  }

  @Override
  public <R extends Record> List<Annotated<R>> annotations(Class<R> type) {
    List<Annotated<R>> found = read(type, circuit.annotations(), circuit.main());
    for (ModuleDef module : circuit.modules()) {
      found.addAll(annotations(type, module));
    }
    return found;
  }

  @Override
  public <R extends Record> List<Annotated<R>> annotations(Class<R> type, ModuleDef module) {
    return read(type, module.annotations(), module);
  }

  @Override
  public <R> List<R> mapModules(Circuit modules, Function<ModuleDef, R> function) {
    return workers.mapModules(
        modules,
        module -> {
          try {
            R result = function.apply(module);
            if (result instanceof ModuleDef made) {
              // The next pass needs its summary, which costs least here: in parallel, and cached.
              made.instances();
            }
            return result;
          } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError failure) {
            failures.putIfAbsent(failure, module);
            throw failure;
          }
        });
  }

  /** Returns the module that was being worked on when this was thrown, if that is known. */
  @Nullable ModuleDef moduleOf(Throwable failure) {
    return failures.get(failure);
  }

  private <R extends Record> List<Annotated<R>> read(
      Class<R> type, List<Annotation> annotations, ModuleDef module) {
    String className = AnnotationRecords.className(type);
    List<Annotated<R>> found = new ArrayList<>();
    for (Annotation annotation : annotations) {
      if (annotation.is(className)) {
        try {
          R value = AnnotationRecords.read(annotation, type);
          found.add(new Annotated<>(value, module, annotation.target()));
        } catch (DiagnosticException fault) {
          diagnostics.report(fault.orAt(PassAnnotations.placeOf(annotation, module)).diagnostic());
        }
      }
    }
    return found;
  }

  private <T> T resolve(Option<T> option, @Nullable String forTarget) {
    String text = forced.get(option.name());
    if (text == null) {
      text = forTarget == null ? forCircuit.get(option.name()) : forTarget;
    }
    if (text == null) {
      return option.defaultValue();
    }
    Optional<T> value = option.parse(text);
    if (value.isEmpty()) {
      // An earlier pass added this annotation, so it was not checked with the others.
      throw PipelineRule.PASS_OPTION_VALUE.fault(
          option.name(), pass.name(), option.accepted(), text, "");
    }
    return value.get();
  }

  private @Nullable String annotated(Option<?> option, ModuleDef module, int slot) {
    if (module.annotations().isEmpty()) {
      return null;
    }
    Map<String, String> options = bySlot.computeIfAbsent(module, this::index).get(slot);
    return options == null ? null : options.get(option.name());
  }

  private Map<Integer, Map<String, String>> index(ModuleDef module) {
    Map<Integer, Map<String, String>> index = new HashMap<>();
    for (Annotation annotation : module.annotations()) {
      Map<String, String> options = PassAnnotations.optionsFor(pass, annotation);
      if (!options.isEmpty()) {
        Ref target = annotation.target();
        int slot = target == null ? WHOLE_MODULE : target.root().slot();
        index.computeIfAbsent(slot, unused -> new HashMap<>()).putAll(options);
      }
    }
    return index;
  }
}
