package jzfirrtl.firrtl.internal.parse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.Parameter;
import jzfirrtl.ir.ProbeType;
import jzfirrtl.ir.PropertyType;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.VectorType;

/** Fills and checks the header of a module or a class. */
final class HeaderBuilder {
  private final Unit unit;
  private final Scopes scopes;
  private final Header header;

  /** Whether the source says {@code public}; an older file's main module is public without. */
  private boolean saysPublic;

  HeaderBuilder(Unit unit, Scopes scopes) {
    this.unit = unit;
    this.scopes = scopes;
    this.header = unit.header;
  }

  /** Refuses a parameter whose name is taken, or whose value an intrinsic cannot have. */
  static void checkParameter(List<Parameter> earlier, Parameter parameter, boolean ofIntrinsic) {
    for (Parameter other : earlier) {
      if (other.name().equals(parameter.name())) {
        throw FirrtlRule.DUPLICATE_NAME.fault("a parameter", parameter.name());
      }
    }
    Parameter.Kind kind = parameter.kind();
    if (ofIntrinsic && kind != Parameter.Kind.INTEGER && kind != Parameter.Kind.STRING) {
      throw FirrtlRule.BAD_WORD.fault("an integer or a string in double quotes", parameter.value());
    }
  }

  void markPublic() {
    unit.require(Construct.PUBLIC_MODULE);
    requireKind("'public'", header.kind == ModuleHeader.Kind.MODULE);
    saysPublic = true;
  }

  void enable(String layer) {
    boolean isExternal = header.kind == ModuleHeader.Kind.EXTERNAL;
    unit.require(isExternal ? Construct.EXTERNAL_LAYERS : Construct.ENABLE_LAYER);
    requireKind("'enablelayer'", isExternal || header.kind == ModuleHeader.Kind.MODULE);
    header.enabledLayers.add(unit.circuit.layer(layer));
  }

  void know(String layer) {
    unit.require(Construct.EXTERNAL_LAYERS);
    requireKind("'knownlayer'", header.kind == ModuleHeader.Kind.EXTERNAL);
    header.knownLayers.add(unit.circuit.layer(layer));
  }

  /** Ends the first line. */
  void open() {
    header.location = unit.location();
    if (header.isClass()) {
      unit.require(Construct.CLASS);
    } else if (header.kind == ModuleHeader.Kind.INTRINSIC) {
      unit.require(Construct.INTRINSIC_MODULE);
    }
    boolean isMain = header.name().equals(unit.circuit.name) && !header.isClass();
    if (isMain && !saysPublic && header.hasBody() && unit.lexer.type == FirrtlParser.OPEN) {
      try {
        unit.require(Construct.PRIVATE_MAIN);
      } catch (DiagnosticException fault) {
        unit.report(fault);
      }
    }
    header.isPublic = saysPublic || isMain;
    for (String layer : header.enabledLayers) {
      requireKnown(layer);
    }
  }

  void port(Lexeme direction, Lexeme name, WrittenType written) {
    boolean isInput = direction.first() == 'i';
    Type type = written.type;
    if (header.isClass() && !(type instanceof PropertyType)) {
      throw FirrtlRule.BAD_TYPE.fault("a port of a class", type, "it must be a property");
    }
    checkInferred(name.name(), type);
    if (type.has(Feature.PROBE)) {
      checkProbes(name.name(), type, isInput);
    }
    Decl.Kind kind = isInput ? Decl.Kind.INPUT : Decl.Kind.OUTPUT;
    header.ports.add(scopes.declare(kind, name, written, unit.location()));
  }

  void abandonPort() {
    Lexeme name = scopes.announced();
    if (name != null) {
      header.faultyPorts.add(name.name());
    }
  }

  void externalName(Lexeme keyword, Lexeme name) {
    ModuleHeader.Kind owner =
        keyword.is("defname") ? ModuleHeader.Kind.EXTERNAL : ModuleHeader.Kind.INTRINSIC;
    requireKind("'" + keyword.name() + "'", header.kind == owner);
    if (!header.externalName.isEmpty()) {
      throw FirrtlRule.DUPLICATE_NAME.fault("a line of this module", keyword.name());
    }
    header.externalName = name.name();
  }

  void parameter(Parameter parameter) {
    requireKind("'parameter'", !header.isClass());
    checkParameter(header.parameters, parameter, header.kind == ModuleHeader.Kind.INTRINSIC);
    header.parameters.add(parameter);
  }

  void probePath(Expr probe, Lexeme path) {
    unit.require(Construct.REF_STATEMENT);
    requireKind("'ref'", header.kind == ModuleHeader.Kind.EXTERNAL);
    Ref ref = Operands.staticReference("what 'ref' describes", probe);
    if (!(ref.type() instanceof ProbeType)) {
      throw Operands.wrongType("what 'ref' describes", "a probe", ref);
    }
    if (header.probePaths.put(ref.toString(), Literals.string(path)) != null) {
      throw FirrtlRule.DUPLICATE_NAME.fault("a 'ref'", ref);
    }
  }

  /** Ends the header; the lexer is at the first token of the body. */
  void close() {
    if (header.kind == ModuleHeader.Kind.INTRINSIC && header.externalName.isEmpty()) {
      throw FirrtlRule.MISSING_LINE.fault("an intmodule", "intrinsic = NAME").orAt(header.location);
    }
    // Without any 'ref', the ABI's macros name the probes.
    for (int i = 0; !header.probePaths.isEmpty() && i < header.ports.size(); i++) {
      requireProbePaths(header.ports.get(i));
    }
    List<BundleType.Field> fields = new ArrayList<>(header.ports.size());
    BitSet constLeaves = new BitSet(0);
    int offset = 0;
    for (Decl port : header.ports) {
      fields.add(new BundleType.Field(port.name(), port.kind() == Decl.Kind.INPUT, port.type()));
      for (int leaf = 0; port.hasConstLeaves() && leaf < port.type().leafCount(); leaf++) {
        constLeaves.set(offset + leaf, port.isConst(leaf));
      }
      offset += port.type().leafCount();
    }
    header.instanceType = new WrittenType(new BundleType(fields), constLeaves, Extent.NONE);
    if (header.hasBody()) {
      header.bodyStart = unit.lexer.start;
      boolean isClosed = unit.lexer.type == FirrtlParser.CLOSE;
      header.bodyIndent = isClosed ? Layout.TABBED : unit.lexer.layout().indent();
    }
  }

  private void requireProbePaths(Ref part) {
    Type type = part.type();
    if (type instanceof ProbeType && !header.probePaths.containsKey(part.toString())) {
      throw FirrtlRule.MISSING_LINE
          .fault("an external module with other 'ref' lines", "ref " + part + " is PATH")
          .orAt(part.root().location());
    } else if (type instanceof BundleType bundle) {
      for (int i = 0; i < bundle.fieldCount(); i++) {
        requireProbePaths(part.field(i));
      }
    } else if (type instanceof VectorType vector && type.has(Feature.PROBE)) {
      for (int i = 0; i < vector.size(); i++) {
        requireProbePaths(part.element(i));
      }
    }
  }

  private void checkInferred(String name, Type type) {
    boolean isExternal = header.kind == ModuleHeader.Kind.EXTERNAL;
    if (!saysPublic && !isExternal) {
      return;
    }
    String module = isExternal ? "an external" : "a public";
    if (type.has(Feature.UNKNOWN_WIDTH)
        && !(isExternal && unit.circuit.reads(Construct.EXTERNAL_UNKNOWN_WIDTH))) {
      throw FirrtlRule.UNINFERRED_PORT.fault(name, module, "every width given");
    }
    if (type.has(Feature.ABSTRACT_RESET)
        && !(isExternal && unit.circuit.reads(Construct.EXTERNAL_RESET))) {
      throw FirrtlRule.UNINFERRED_PORT.fault(
          name, module, "UInt<1> or AsyncReset in place of Reset");
    }
  }

  private void checkProbes(String name, Type type, boolean isInput) {
    if (type instanceof ProbeType probe) {
      requireKnown(probe.layer());
      if (isInput) {
        unit.require(Construct.INPUT_PROBE);
        if (header.isPublic || !header.hasBody()) {
          throw FirrtlRule.MISPLACED_INPUT_PROBE.fault(
              name, header.hasBody() ? "a public" : "an external");
        }
      }
    } else if (type instanceof VectorType vector) {
      checkProbes(name, vector.element(), isInput);
    } else if (type instanceof BundleType bundle && type.has(Feature.PROBE)) {
      for (BundleType.Field field : bundle.fields()) {
        checkProbes(name, field.type(), isInput != field.flipped());
      }
    }
  }

  private void requireKnown(String layer) {
    boolean known =
        layer.isEmpty() || header.hasBody() || !unit.circuit.version.has(Construct.EXTERNAL_LAYERS);
    for (String other : header.knownLayers) {
      known |= Scopes.implies(other, layer);
    }
    if (!known) {
      throw FirrtlRule.LAYER_NOT_KNOWN.fault(header.name(), layer);
    }
  }

  private void requireKind(String what, boolean isAllowed) {
    if (!isAllowed) {
      throw FirrtlRule.MISPLACED.fault(what, "with '" + header.entry.keyword() + "'");
    }
  }
}
