package jzfirrtl.annotation.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.Check;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Print;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Stop;
import org.jspecify.annotations.Nullable;

/**
 * Looks up {@code ~Circuit|Module/instance:Module>name.field[0]}, and the older {@code
 * Circuit.Module.name.field[0]}.
 */
final class TargetResolver {
  /** What a module declares, by name. */
  private static final class Names implements Consumer<Stmt> {
    final Map<String, Decl> decls = new HashMap<>();
    final Map<String, Instance> instances = new HashMap<>();
    final Set<String> statements = new HashSet<>();

    Names(ModuleDef module) {
      for (Decl port : module.ports()) {
        decls.put(port.name(), port);
      }
      module.forEachStatement(this);
    }

    @Override
    public void accept(Stmt stmt) {
      if (stmt instanceof Declaration declaration) {
        decls.putIfAbsent(declaration.decl().name(), declaration.decl());
      } else if (stmt instanceof Print print) {
        statements.add(print.name());
      } else if (stmt instanceof Check check) {
        statements.add(check.name());
      } else if (stmt instanceof Stop stop) {
        statements.add(stop.name());
      }
      if (stmt instanceof Instance instance) {
        instances.putIfAbsent(instance.decl().name(), instance);
      }
    }
  }

  private static final int MOST_INDEX_DIGITS = 9;

  private final Circuit circuit;
  private final Map<ModuleDef, Names> namesByModule = new HashMap<>();
  private String text = "";

  TargetResolver(Circuit circuit) {
    this.circuit = circuit;
  }

  /** Returns what a target names, or null if that is a statement; throws if it names nothing. */
  @Nullable Target resolve(String written) {
    text = written;
    // A name may be quoted as FIRRTL quotes it.
    String target = written.replace("`", "");
    if (target.startsWith("~")) {
      checkCircuit(before(target, '|').substring(1));
      return target.indexOf('|') < 0 ? Target.CIRCUIT : resolveInModule(after(target, '|'));
    }
    if (target.indexOf('>') >= 0 || target.indexOf('/') >= 0) {
      return resolveInModule(target);
    }
    checkCircuit(before(target, '.'));
    if (target.indexOf('.') < 0) {
      return Target.CIRCUIT;
    }
    String rest = after(target, '.');
    int dot = rest.indexOf('.');
    return resolveInModule(dot < 0 ? rest : before(rest, '.').concat(">").concat(after(rest, '.')));
  }

  private void checkCircuit(String name) {
    if (!name.isEmpty() && !name.equals(circuit.name())) {
      throw fault("the circuit is '" + circuit.name() + "', not '" + name + "'");
    }
  }

  private @Nullable Target resolveInModule(String target) {
    String[] steps = before(target, '>').split("/", -1);
    if (circuit.indexOf(steps[0]) < 0) {
      throw fault("there is no module '" + steps[0] + "'");
    }
    ModuleDef root = circuit.module(steps[0]);
    ModuleDef module = root;
    List<Instance> path = new ArrayList<>(steps.length - 1);
    for (int i = 1; i < steps.length; i++) {
      Instance instance = instance(module, before(steps[i], ':'), after(steps[i], ':'));
      path.add(instance);
      module = circuit.module(instance.module());
    }
    if (target.indexOf('>') < 0) {
      return new Target(root, path, null);
    }
    Ref part = reference(module, after(target, '>'));
    return part == null ? null : new Target(root, path, part);
  }

  private Instance instance(ModuleDef parent, String name, String of) {
    Instance instance = names(parent).instances.get(name);
    if (instance == null) {
      throw fault("module '" + parent.name() + "' has no instance '" + name + "'");
    }
    if (instance.choice() != null) {
      throw fault("'" + name + "' has a choice of modules; target the module itself");
    }
    if (!instance.module().equals(of)) {
      throw fault("'" + name + "' is an instance of '" + instance.module() + "', not '" + of + "'");
    }
    return instance;
  }

  private @Nullable Ref reference(ModuleDef module, String reference) {
    int end = endOfName(reference, 0);
    String name = reference.substring(0, end);
    Ref part = name.isEmpty() ? null : names(module).decls.get(name);
    if (part == null) {
      if (!name.isEmpty() && names(module).statements.contains(reference)) {
        return null;
      }
      throw fault("module '" + module.name() + "' declares no '" + name + "'");
    }
    while (end < reference.length()) {
      int start = end;
      end = endOfName(reference, start + 1);
      part = select(part, reference.substring(start, end));
    }
    return part;
  }

  /** Applies {@code .field} or {@code [index]}. */
  private Ref select(Ref whole, String selector) {
    boolean isField = selector.charAt(0) == '.';
    if (!isField && !isIndex(selector)) {
      throw fault("'" + selector + "' is not a constant index");
    }
    try {
      return isField
          ? whole.field(selector.substring(1))
          : whole.element(Integer.parseInt(selector, 1, selector.length() - 1, 10));
    } catch (DiagnosticException missing) {
      throw fault(missing.diagnostic().message());
    }
  }

  private static boolean isIndex(String selector) {
    int digits = selector.length() - 2;
    boolean valid = digits > 0 && digits <= MOST_INDEX_DIGITS && selector.endsWith("]");
    for (int i = 1; valid && i <= digits; i++) {
      valid = selector.charAt(i) >= '0' && selector.charAt(i) <= '9';
    }
    return valid;
  }

  private static int endOfName(String reference, int start) {
    int end = start;
    while (end < reference.length()
        && reference.charAt(end) != '.'
        && reference.charAt(end) != '[') {
      end++;
    }
    return end;
  }

  private Names names(ModuleDef module) {
    Names names = namesByModule.get(module);
    if (names == null) {
      names = new Names(module);
      namesByModule.put(module, names);
    }
    return names;
  }

  private static String before(String whole, char separator) {
    int index = whole.indexOf(separator);
    return index < 0 ? whole : whole.substring(0, index);
  }

  private static String after(String whole, char separator) {
    int index = whole.indexOf(separator);
    return index < 0 ? "" : whole.substring(index + 1);
  }

  private DiagnosticException fault(String reason) {
    return AnnotationRule.ANNOTATION_TARGET.fault(text, reason);
  }
}
