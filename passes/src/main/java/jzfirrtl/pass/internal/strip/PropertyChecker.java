package jzfirrtl.pass.internal.strip;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.Severity;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Flow;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.PropertyAssert;
import jzfirrtl.ir.PropertyAssign;
import jzfirrtl.ir.PropertyType;
import jzfirrtl.ir.PropertyValue;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.internal.Headers;
import jzfirrtl.pass.internal.Hierarchy;
import org.jspecify.annotations.Nullable;

/**
 * Reports the properties that are not assigned or that depend on themselves, and the assertions
 * that are false whatever the inputs of some module are.
 */
final class PropertyChecker {
  /** A hierarchy can have exponentially many instances. What lies beyond these stays unknown. */
  private static final int MOST_FRAMES = 100_000;

  private static final Object IN_PROGRESS = new Object();

  /** The property statements of one module, by slot. */
  private static final class Definitions {
    final Map<Integer, Expr> values = new LinkedHashMap<>();
    final Map<Integer, Location> places = new HashMap<>();
    final Map<Decl, Instance> instances = new LinkedHashMap<>();
    final List<PropertyAssert> assertions = new ArrayList<>();
    final Map<Integer, Integer> portLeaves = new HashMap<>();

    /** Whether this module or one below it has an assertion. */
    boolean asserts;
  }

  private final Circuit circuit;
  private final Diagnostics diagnostics;
  private final Map<ModuleDef, Definitions> definitions = new HashMap<>();
  private int frameCount;

  PropertyChecker(Circuit circuit, Diagnostics diagnostics) {
    this.circuit = circuit;
    this.diagnostics = diagnostics;
  }

  void check() {
    for (int index : Hierarchy.bottomUp(circuit)) {
      ModuleDef module = circuit.modules().get(index);
      if (module.has(Feature.PROPERTY)) {
        Frame frame = new Frame(module, null, null);
        checkAssigned(module, frame.own);
        for (Expr value : frame.own.values.values()) {
          frame.evaluate(value);
        }
        frame.checkAssertions();
      }
    }
  }

  private void checkAssigned(ModuleDef module, Definitions own) {
    if (!module.hasBody() && module.header().kind() != ModuleHeader.Kind.CLASS) {
      return;
    }
    module.forEachDecl(
        decl -> {
          for (int i = 0; decl.has(Feature.PROPERTY) && i < decl.type().leafCount(); i++) {
            Ref leaf = decl.leaf(i);
            if (leaf.type() instanceof PropertyType
                && leaf.flow() != Flow.SOURCE
                && !own.values.containsKey(leaf.slot())) {
              reportUnassigned(leaf, module, own.instances.get(decl));
            }
          }
        });
  }

  /** The specification's own examples leave the inputs of objects open. */
  private void reportUnassigned(Ref leaf, ModuleDef module, @Nullable Instance owner) {
    Diagnostic message =
        Diagnostic.of(StripRule.PROPERTY_NOT_ASSIGNED, leaf.root().location(), leaf, module.name());
    boolean ofObject = owner != null && Headers.isClass(circuit.module(owner.module()));
    diagnostics.report(ofObject ? message.withSeverity(Severity.STRICT) : message);
  }

  private Definitions definitionsOf(ModuleDef module) {
    Definitions known = definitions.get(module);
    if (known != null) {
      return known;
    }
    Definitions own = new Definitions();
    definitions.put(module, own);
    int[] slots = module.portSlots();
    for (int i = 0; i < slots.length; i++) {
      own.portLeaves.put(slots[i], i);
    }
    module.forEachStatement(stmt -> add(stmt, own));
    return own;
  }

  private void add(Stmt stmt, Definitions own) {
    if (stmt instanceof PropertyAssign assign) {
      own.values.put(assign.sink().slot(), assign.source());
      own.places.put(assign.sink().slot(), assign.location());
    } else if (stmt instanceof Node node && node.decl().type() instanceof PropertyType) {
      own.values.put(node.decl().slot(), node.value());
    } else if (stmt instanceof PropertyAssert assertion) {
      own.assertions.add(assertion);
      own.asserts = true;
    } else if (stmt instanceof Instance instance && instance.decl().has(Feature.PROPERTY)) {
      own.instances.put(instance.decl(), instance);
      own.asserts |= definitionsOf(circuit.module(instance.module())).asserts;
    }
  }

  /** One instance or object; without a parent, a module whose inputs are unknown. */
  private final class Frame {
    private final ModuleDef module;
    private final Definitions own;
    private final @Nullable Frame parent;
    private final @Nullable Decl instance;
    private final Map<Integer, Object> values = new HashMap<>();
    private final Map<Decl, Frame> children = new HashMap<>();

    Frame(ModuleDef module, @Nullable Frame parent, @Nullable Decl instance) {
      this.module = module;
      this.own = definitionsOf(module);
      this.parent = parent;
      this.instance = instance;
    }

    void checkAssertions() {
      for (PropertyAssert assertion : own.assertions) {
        if (evaluate(assertion.condition()).equals(false)) {
          Diagnostic message =
              Diagnostic.of(
                  StripRule.PROPERTY_ASSERTION_FAILS, assertion.location(), assertion.message());
          diagnostics.report(
              instance == null
                  ? message
                  : message.withNote(instance.location(), "it is false in '" + instance + "'"));
        }
      }
      for (Instance below : own.instances.values()) {
        Frame child = definitionsOf(circuit.module(below.module())).asserts ? child(below) : null;
        if (child != null) {
          child.checkAssertions();
        }
      }
    }

    /** The value of an object is its frame. */
    Object evaluate(Expr expr) {
      if (expr instanceof Ref ref) {
        return valueOf(ref);
      }
      if (!(expr instanceof PropertyValue value)) {
        return PropertyOperations.UNKNOWN;
      }
      if (value.operation().equals("object")) {
        Instance object = own.instances.get(((Ref) value.operand(0)).root());
        Frame frame = object == null ? null : child(object);
        return frame == null ? PropertyOperations.UNKNOWN : frame;
      }
      List<Object> operands = new ArrayList<>();
      for (int i = 0; i < value.operandCount(); i++) {
        operands.add(evaluate(value.operand(i)));
      }
      if (value.operation().equals("field") && operands.get(0) instanceof Frame object) {
        int port = object.module.instanceType().indexOf(value.literal());
        return object.valueOf(object.module.ports().get(port));
      }
      return PropertyOperations.apply(value, operands);
    }

    private Object valueOf(Ref ref) {
      Object value = values.putIfAbsent(ref.slot(), IN_PROGRESS);
      if (value == IN_PROGRESS) {
        Location place = own.places.getOrDefault(ref.slot(), ref.root().location());
        throw new DiagnosticException(StripRule.PROPERTY_LOOP, place, ref, module.name());
      }
      if (value == null) {
        Expr source = own.values.get(ref.slot());
        value = source == null ? valueFromOutside(ref) : evaluate(source);
        values.put(ref.slot(), value);
      }
      return value;
    }

    private Object valueFromOutside(Ref ref) {
      if (ref.flow() != Flow.SOURCE) {
        return PropertyOperations.UNKNOWN;
      }
      Integer leaf = own.portLeaves.get(ref.slot());
      if (leaf != null && parent != null && instance != null) {
        return parent.valueOf(instance.leaf(leaf));
      }
      Instance below = own.instances.get(ref.root());
      Frame child = below == null ? null : child(below);
      return child == null
          ? PropertyOperations.UNKNOWN
          : child.valueOf(Hierarchy.portLeaf(child.module, ref.slot() - ref.root().slot()));
    }

    private @Nullable Frame child(Instance below) {
      Frame child = children.get(below.decl());
      if (child == null && frameCount < MOST_FRAMES) {
        frameCount++;
        child = new Frame(circuit.module(below.module()), this, below.decl());
        children.put(below.decl(), child);
      }
      return child;
    }
  }
}
