package jzfirrtl.firrtl.internal.parse;

import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Define;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Force;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.ProbeOf;
import jzfirrtl.ir.ProbeRead;
import jzfirrtl.ir.ProbeType;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.Types;
import org.jspecify.annotations.Nullable;

/** Makes and checks what uses probes. */
final class ProbeBuilder {
  private final Unit unit;
  private final Scopes scopes;
  private final Constness constness;

  ProbeBuilder(Unit unit, Scopes scopes, Constness constness) {
    this.unit = unit;
    this.scopes = scopes;
    this.constness = constness;
  }

  Expr probe(Lexeme keyword, Expr value) {
    Ref target = Operands.staticReference("what is probed", value);
    boolean writable = keyword.is("rwprobe");
    String obstacle = obstacle(target, writable);
    if (obstacle != null) {
      throw FirrtlRule.BAD_PROBE_TARGET.fault(target, keyword.name(), obstacle);
    }
    return new ProbeOf(target, writable);
  }

  Expr read(Expr probe) {
    scopes.requireEnabled(typeOf("what is read", probe).layer(), probe);
    return new ProbeRead(probe);
  }

  void define(Expr target, Expr source) {
    Ref sink = Operands.staticReference("what is defined", target);
    ProbeType wanted = typeOf("what is defined", sink);
    ProbeType given = typeOf("the definition", source);
    if (!(sink instanceof Decl) && sink.operand(0).type() instanceof ProbeType) {
      throw FirrtlRule.NOT_A_REFERENCE.fault("what is defined", "a whole probe", sink);
    }
    Operands.requireSink(sink);
    if ((wanted.isWritable() && !given.isWritable()) || !shows(wanted.target(), given.target())) {
      throw FirrtlRule.TYPE_MISMATCH.fault(sink, wanted, source, given);
    }
    for (int leaf = 0; sink.root().hasConstLeaves() && leaf < wanted.leafCount(); leaf++) {
      if (Constness.isDeclaredConst(sink, leaf) && !constness.isConst(source, leaf)) {
        throw FirrtlRule.NOT_CONSTANT.fault(sink, "'" + source + "'");
      }
    }
    requireColour(sink, wanted, scopes.current().layer);
    requireColour(sink, wanted, given.layer());
    scopes.add(new Define(unit.location(), sink, source));
  }

  void forceInitial(Expr probe, @Nullable Expr value) {
    force(null, Literal.TRUE, probe, value);
  }

  /** Forces a value, or without one releases the probe. */
  void force(@Nullable Expr clock, Expr enable, Expr probe, @Nullable Expr value) {
    if (!(probe.type() instanceof ProbeType type) || !type.isWritable()) {
      throw Operands.wrongType("what is forced or released", "an RWProbe", probe);
    }
    scopes.requireEnabled(type.layer(), probe);
    if (value != null && !Operands.fits(type.target(), value.type(), true)) {
      throw FirrtlRule.TYPE_MISMATCH.fault(probe, type, value, value.type());
    }
    scopes.add(new Force(unit.location(), clock, enable, probe, value));
  }

  private @Nullable String obstacle(Ref target, boolean writable) {
    Decl root = target.root();
    if (target.type().has(Feature.PROBE) || target.type().has(Feature.PROPERTY)) {
      return "not hardware";
    }
    if (root.kind() == Decl.Kind.MEMORY || root.kind() == Decl.Kind.MEMORY_PORT) {
      return "a memory, or a port of one";
    }
    if (root.kind() == Decl.Kind.INSTANCE && target == root) {
      return "a whole instance";
    }
    if (writable && root.isPort() && unit.header.isPublic) {
      return "a port of a public module";
    }
    for (int leaf = 0;
        writable && root.hasConstLeaves() && leaf < target.type().leafCount();
        leaf++) {
      if (Constness.isDeclaredConst(target, leaf)) {
        return "const";
      }
    }
    return null;
  }

  /** Refuses a probe that would exist where a layer that its definition needs does not. */
  private void requireColour(Ref sink, ProbeType type, String needed) {
    if (!scopes.isEnabled(needed, type.layer())
        && !Scopes.implies(scopes.layerOf(sink.root()), needed)) {
      throw FirrtlRule.PROBE_COLOUR.fault(sink, needed);
    }
  }

  private static ProbeType typeOf(String role, Expr probe) {
    if (probe.type() instanceof ProbeType type) {
      return type;
    }
    throw Operands.wrongType(role, "a probe", probe);
  }

  /** Returns whether two types are the same, but for what the first leaves to inference. */
  private static boolean shows(Type shown, Type actual) {
    if (!Types.areEquivalent(shown, actual)) {
      return false;
    }
    for (int i = 0; i < shown.leafCount(); i++) {
      Type wanted = shown.leaf(i).type();
      Type given = actual.leaf(i).type();
      boolean inferred =
          wanted.is(GroundType.Kind.RESET)
              || (wanted.has(Feature.UNKNOWN_WIDTH) && !given.is(GroundType.Kind.RESET));
      if (!inferred && !wanted.equals(given)) {
        return false;
      }
    }
    return true;
  }
}
