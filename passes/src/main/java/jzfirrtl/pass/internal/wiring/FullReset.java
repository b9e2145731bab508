package jzfirrtl.pass.internal.wiring;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;
import jzfirrtl.pass.internal.Hierarchy;

/**
 * Resets to zero, from an annotated signal, each register in and below its module that has no
 * reset. An asynchronous full reset also takes the registers whose reset is synchronous.
 */
public final class FullReset extends BuiltInPass {
  /** Makes the pass. */
  public FullReset() {
    super(
        "full-reset",
        "give a reset to every register below an annotated reset",
        Set.of(Form.NO_CHOICES, Form.NO_FIXED_POINT, Form.SIZED, Form.RESETS_KNOWN),
        Set.of());
  }

  @Override
  public boolean keepsBehaviour() {
    return false;
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    Map<String, Net> nets = new HashMap<>();
    for (ModuleDef module : circuit.modules()) {
      for (Annotation annotation : module.annotations()) {
        if (annotation.is(AnnotationClasses.FULL_RESET)) {
          addOwner(module, annotation, nets);
        }
      }
    }
    if (nets.isEmpty()) {
      return circuit;
    }
    int[] order = Hierarchy.bottomUp(circuit);
    Map<String, Set<Optional<Net>>> domains = new HashMap<>();
    boolean[] roots = Hierarchy.roots(circuit);
    for (int i = order.length - 1; i >= 0; i--) {
      spread(circuit.modules().get(order[i]), roots[order[i]], nets, domains);
    }
    for (int index : order) {
      ModuleDef module = circuit.modules().get(index);
      if (!nets.containsKey(module.name())) {
        inherit(module, domains.getOrDefault(module.name(), Set.of()), nets);
      }
    }
    return NetRewriter.build(circuit, List.of(nets), FullReset::isSpent);
  }

  /** Returns whether a full reset of the given type takes a register. */
  static boolean applies(Type fullReset, Register register) {
    Expr reset = register.reset();
    return reset == null
        || (reset instanceof Literal literal && literal.isZero())
        || (fullReset.is(GroundType.Kind.ASYNC_RESET)
            && !reset.type().is(GroundType.Kind.ASYNC_RESET));
  }

  private static boolean isSpent(Annotation annotation) {
    return annotation.is(AnnotationClasses.FULL_RESET)
        || annotation.is(AnnotationClasses.NO_FULL_RESET);
  }

  private static void addOwner(ModuleDef module, Annotation annotation, Map<String, Net> nets) {
    Ref signal = Objects.requireNonNull(annotation.target());
    Location location = signal.root().location();
    Type wanted =
        annotation.text("resetType", "").equals("sync") ? GroundType.BOOL : GroundType.ASYNC_RESET;
    if (!signal.type().equals(wanted)) {
      throw WiringRule.FULL_RESET_SIGNAL.at(
          location, signal, "it is " + signal.type() + ", and the annotation asks for " + wanted);
    }
    Net net = new Net(signal.toString(), wanted, nets);
    net.source = signal;
    net.resetsRegisters = true;
    Net other = nets.put(module.name(), net);
    if ((other != null && !other.name.equals(net.name)) || isExcluded(module)) {
      throw WiringRule.FULL_RESET_SIGNAL.at(
          location, signal, "its module has another, or is excluded");
    }
  }

  private static boolean isExcluded(ModuleDef module) {
    return AnnotationClasses.isAmong(AnnotationClasses.NO_FULL_RESET, module.annotations());
  }

  /** Tells a module's children which full resets they are under; empty stands for none. */
  private static void spread(
      ModuleDef module,
      boolean isRoot,
      Map<String, Net> owners,
      Map<String, Set<Optional<Net>>> domains) {
    Set<Optional<Net>> own = domains.computeIfAbsent(module.name(), key -> new LinkedHashSet<>());
    if (owners.containsKey(module.name()) || isExcluded(module) || (isRoot && own.isEmpty())) {
      own.clear();
      own.add(Optional.ofNullable(owners.get(module.name())));
    }
    for (Instance instance : module.instances()) {
      domains.computeIfAbsent(instance.module(), key -> new LinkedHashSet<>()).addAll(own);
    }
  }

  /** Gives a module an input for the reset from above, if it or one below has a use for it. */
  private static void inherit(ModuleDef module, Set<Optional<Net>> domains, Map<String, Net> nets) {
    for (Optional<Net> domain : domains) {
      if (domain.isEmpty() || !hasUseFor(domain.get().type, module, nets)) {
        continue;
      }
      Net above = domain.get();
      if (!domains.stream().allMatch(each -> each.isPresent() && each.get().type == above.type)) {
        throw WiringRule.FULL_RESET_DOMAINS.at(module.header().location(), module.name());
      }
      Net net = new Net(above.name, above.type, nets);
      net.resetsRegisters = true;
      nets.put(module.name(), net);
      return;
    }
  }

  private static boolean hasUseFor(Type fullReset, ModuleDef module, Map<String, Net> nets) {
    List<Stmt> users = new ArrayList<>();
    module.forEachStatement(
        stmt -> {
          Net below = stmt instanceof Instance instance ? nets.get(instance.module()) : null;
          if ((below != null && below.isImported())
              || (stmt instanceof Register register && applies(fullReset, register))) {
            users.add(stmt);
          }
        });
    return !users.isEmpty();
  }
}
