package jzfirrtl.firrtl.internal.print;

import java.util.Collections;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Check;
import jzfirrtl.ir.ChirrtlMemory;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.CircuitItem;
import jzfirrtl.ir.Contract;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.EnumType;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Flush;
import jzfirrtl.ir.Format;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.IntrinsicCall;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Print;
import jzfirrtl.ir.ProbeType;
import jzfirrtl.ir.PropertyAssert;
import jzfirrtl.ir.PropertyType;
import jzfirrtl.ir.PropertyValue;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.VectorType;
import jzfirrtl.ir.internal.Workers;

/** Finds the constructs of a circuit that only some versions have, each with its first place. */
public final class Survey {
  /** A place, and what a message calls the construct there. */
  public record Use(Location location, String description) {}

  private final Map<Construct, Use> found = new EnumMap<>(Construct.class);
  private final Set<Type> seenTypes = Collections.newSetFromMap(new IdentityHashMap<>());
  private Location location = Location.UNKNOWN;

  private Survey() {}

  /** Returns the constructs in a circuit, but for those that are a matter of spelling. */
  public static Map<Construct, Use> of(Circuit circuit, Workers workers) {
    Survey whole = new Survey();
    for (CircuitItem item : circuit.items()) {
      whole.visit(item);
    }
    for (Survey part : workers.mapModules(circuit, module -> new Survey().visit(circuit, module))) {
      part.found.forEach(whole.found::putIfAbsent);
    }
    return whole.found;
  }

  private void visit(CircuitItem item) {
    location = item.location();
    if (item instanceof CircuitItem.Layer layer) {
      note(Construct.LAYER, true);
      note(Construct.INLINE_LAYER, layer.inline());
    } else if (item instanceof CircuitItem.UnitTest test) {
      note(test.keyword().equals("formal") ? Construct.FORMAL : Construct.SIMULATION, true);
    } else {
      note(Construct.INSTANCE_CHOICE, true);
    }
  }

  private Survey visit(Circuit circuit, ModuleDef module) {
    ModuleHeader header = module.header();
    ModuleHeader.Kind kind = header.kind();
    boolean isExternal = kind == ModuleHeader.Kind.EXTERNAL;
    boolean isMain = module.name().equals(circuit.name());
    location = header.location();
    visitName(module.name());
    note(Construct.INTRINSIC_MODULE, kind == ModuleHeader.Kind.INTRINSIC);
    note(
        Construct.CLASS,
        kind == ModuleHeader.Kind.CLASS || kind == ModuleHeader.Kind.EXTERNAL_CLASS);
    note(Construct.PUBLIC_MODULE, header.isPublic() && !isMain);
    note(Construct.REF_STATEMENT, !header.probePaths().isEmpty());
    note(Construct.EXTERNAL_LAYERS, !header.knownLayers().isEmpty());
    note(
        isExternal ? Construct.EXTERNAL_LAYERS : Construct.ENABLE_LAYER,
        !header.enabledLayers().isEmpty());
    for (Decl port : module.ports()) {
      location = port.location();
      visitName(port.name());
      visit(port.type());
      boolean isUnsized = port.has(Feature.UNKNOWN_WIDTH);
      boolean isAbstract = port.has(Feature.ABSTRACT_RESET);
      note(Construct.EXTERNAL_UNKNOWN_WIDTH, isExternal && isUnsized);
      note(Construct.EXTERNAL_RESET, isExternal && isAbstract);
      note(Construct.UNINFERRED_MAIN, isMain && !isExternal && (isUnsized || isAbstract));
      note(Construct.INPUT_PROBE, takesProbe(port.type(), port.kind() == Decl.Kind.INPUT));
    }
    for (Annotation annotation : module.annotations()) {
      Ref target = annotation.target();
      if (target != null) {
        location = target.root().location();
        visitName(target.root().name());
      }
    }
    module.forEachStatement(this::visit);
    return this;
  }

  private static boolean takesProbe(Type type, boolean isInput) {
    if (type instanceof BundleType bundle && type.has(Feature.PROBE)) {
      return bundle.fields().stream()
          .anyMatch(field -> takesProbe(field.type(), isInput != field.flipped()));
    }
    return type instanceof VectorType vector
        ? takesProbe(vector.element(), isInput)
        : isInput && type instanceof ProbeType;
  }

  private void visit(Stmt stmt) {
    location = stmt.location();
    stmt.forEachExpr(this::visit);
    if (stmt instanceof Declaration declaration) {
      visit(declaration.decl().type());
    }
    if (stmt instanceof ChirrtlMemory memory) {
      visit(memory.dataType());
    } else if (stmt instanceof Print print) {
      note(Construct.FILE_OUTPUT, print.file() != null);
      visit(print.message());
    } else if (stmt instanceof Check check) {
      note(Construct.CHECK_ARGUMENTS, !check.message().arguments().isEmpty() || check.fatal());
      visit(check.message());
    }
    note(Construct.FILE_OUTPUT, stmt instanceof Flush);
    if (stmt instanceof IntrinsicCall call) {
      visit(call.call());
    }
    note(Construct.CONTRACT, stmt instanceof Contract);
    note(Construct.PROPERTY_LOGIC, stmt instanceof PropertyAssert);
  }

  private void visit(Format format) {
    note(Construct.SUBSTITUTION, FormatStrings.hasSubstitution(format.text()));
    note(Construct.FORMAT_WIDTH, !FormatStrings.withoutWidths(format.text()).equals(format.text()));
  }

  private void visit(Expr expr) {
    if (expr instanceof Prim prim) {
      note(Construct.VALID_IF, prim.op() == Op.VALID_IF);
      note(Construct.AS_RESET, prim.op() == Op.AS_RESET);
      note(Construct.FIXED_POINT, prim.op() == Op.AS_FIXED_POINT);
    } else if (expr instanceof PropertyValue value) {
      visit(value.type());
      String operation = value.operation();
      note(Construct.INTEGER_OPERATION, operation.startsWith("integer_"));
      note(
          Construct.PROPERTY_LOGIC,
          operation.startsWith("bool_")
              || operation.equals("prop_eq")
              || operation.equals("string_concat"));
    } else if (!(expr instanceof Ref || expr instanceof Literal)) {
      if (expr instanceof Intrinsic call) {
        found.putIfAbsent(
            Construct.INTRINSIC, new Use(location, "the intrinsic '" + call.name() + "'"));
      }
      visit(expr.type());
    }
    for (int i = 0; i < expr.operandCount(); i++) {
      visit(expr.operand(i));
    }
  }

  private void visit(Type type) {
    if (type instanceof GroundType) {
      note(Construct.FIXED_POINT, type.has(Feature.FIXED_POINT));
    } else if (type instanceof VectorType vector) {
      visit(vector.element());
    } else if (type instanceof ProbeType probe) {
      note(Construct.PROBE, true);
      note(Construct.COLOURED_PROBE, !probe.layer().isEmpty());
      visit(probe.target());
    } else if (type instanceof PropertyType property) {
      visitProperty(property);
    } else if (type instanceof BundleType bundle && seenTypes.add(type)) {
      for (BundleType.Field field : bundle.fields()) {
        if (!Spelling.isNumber(field.name())) {
          visitName(field.name());
        }
        visit(field.type());
      }
    }
    note(Construct.ENUM, type instanceof EnumType);
  }

  private void visitProperty(PropertyType type) {
    note(Construct.PROPERTY, true);
    PropertyType element = type.element();
    if (element != null) {
      note(Construct.LIST, true);
      visitProperty(element);
    } else if (!type.name().equals("Integer") && !type.name().equals("String")) {
      note(type.className().isEmpty() ? Construct.NEWER_PROPERTY : Construct.CLASS, true);
    }
  }

  private void visitName(String name) {
    note(Construct.LITERAL_IDENTIFIER, Spelling.startsWithDigit(name));
  }

  private void note(Construct construct, boolean isPresent) {
    if (isPresent && !found.containsKey(construct)) {
      found.put(construct, new Use(location, construct.description()));
    }
  }
}
