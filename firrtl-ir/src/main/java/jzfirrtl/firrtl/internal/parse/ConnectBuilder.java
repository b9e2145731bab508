package jzfirrtl.firrtl.internal.parse;

import java.util.List;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.ir.Attach;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.ChirrtlPort;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Flow;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Invalidate;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.ProbeType;
import jzfirrtl.ir.PropertyType;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.VectorType;

/** Makes and checks connects, invalidates and attaches. */
final class ConnectBuilder {
  private final Unit unit;
  private final Scopes scopes;
  private final Constness constness;

  ConnectBuilder(Unit unit, Scopes scopes, Constness constness) {
    this.unit = unit;
    this.scopes = scopes;
    this.constness = constness;
  }

  void legacyConnect(Expr target, Expr source) {
    unit.require(Construct.ARROW_CONNECT);
    connect(target, source);
  }

  void keywordConnect(Expr target, Expr source) {
    requireKeywords();
    connect(target, source);
  }

  void keywordInvalidate(Expr target) {
    requireKeywords();
    invalidate(target);
  }

  /** A file without a version line claims nothing that the newer statements would contradict. */
  private void requireKeywords() {
    if (!unit.circuit.version.isLegacy()) {
      unit.require(Construct.CONNECT);
    }
  }

  private void connect(Expr target, Expr source) {
    Ref sink = Operands.reference("the sink of a connect", target);
    Type type = sink.type();
    requireConnectable(sink);
    if (type != source.type()) {
      requireConnectable(source);
      Operands.requireEquivalent(sink, type, source);
    }
    // Chisel 3 connects empty aggregates in either direction.
    if (type.leafCount() > 0 || !unit.circuit.reads(Construct.ARROW_CONNECT)) {
      Operands.requireSink(sink);
      checkDriven(sink, source, false);
      if (!type.isPassive()) {
        Ref other = Operands.reference("a source with flipped fields", source);
        if (other.flow() == Flow.SINK) {
          throw FirrtlRule.NOT_A_SOURCE.fault(other);
        }
        checkDriven(other, sink, true);
      }
    }
    scopes.add(new Connect(unit.location(), sink, source));
  }

  /** Connects what two aggregates have in common, leaf by leaf. */
  void partialConnect(Expr target, Expr source) {
    unit.require(Construct.PARTIAL_CONNECT);
    Expr named = source;
    if (source.type().isAggregate() && !(source instanceof Ref)) {
      Decl node = scopes.temporary(Decl.Kind.NODE, source.type());
      scopes.add(new Node(node, source));
      named = node;
    }
    connectCommon(target, named, false, false);
  }

  void legacyInvalidate(Expr target) {
    unit.require(Construct.IS_INVALID);
    invalidate(target);
  }

  private void invalidate(Expr target) {
    Ref ref = Operands.reference("what is invalidated", target);
    if (ref.type() instanceof PropertyType) {
      throw Operands.wrongType("what is invalidated", "hardware", ref);
    }
    boolean drives = ref.flow() != Flow.SOURCE || !ref.type().isPassive();
    if (drives && !(ref.type() instanceof ProbeType)) {
      requireInLayer(ref, ref.root());
    }
    scopes.add(new Invalidate(unit.location(), ref));
  }

  void attach(List<Expr> nets) {
    if (nets.isEmpty()) {
      throw FirrtlRule.UNEXPECTED_TEXT.fault("nets to attach", "none");
    }
    Expr sized = null;
    for (Expr net : nets) {
      if (!net.type().is(GroundType.Kind.ANALOG)) {
        throw Operands.wrongType("what is attached", "Analog", net);
      }
      Ref ref = Operands.staticReference("what is attached", net);
      requireInLayer(ref, ref.root());
      if (net.width() != Type.UNKNOWN_WIDTH) {
        if (sized != null && sized.width() != net.width()) {
          throw FirrtlRule.ATTACH_WIDTHS.fault(sized, sized.width(), net, net.width());
        }
        sized = net;
      }
    }
    scopes.add(new Attach(unit.location(), nets));
  }

  private void connectCommon(Expr left, Expr right, boolean flipped, boolean rightFlipped) {
    if (left.type() instanceof BundleType mine && right.type() instanceof BundleType theirs) {
      for (int i = 0; i < mine.fieldCount(); i++) {
        BundleType.Field field = mine.field(i);
        int other = theirs.indexOf(field.name());
        if (other >= 0) {
          connectCommon(
              ((Ref) left).field(i),
              ((Ref) right).field(other),
              flipped != field.flipped(),
              rightFlipped != theirs.field(other).flipped());
        }
      }
    } else if (left.type() instanceof VectorType mine
        && right.type() instanceof VectorType theirs) {
      for (int i = 0; i < Math.min(mine.size(), theirs.size()); i++) {
        connectCommon(((Ref) left).element(i), ((Ref) right).element(i), flipped, rightFlipped);
      }
    } else if (left.type().is(GroundType.Kind.ANALOG)) {
      attach(List.of(left, right));
    } else if (flipped != rightFlipped) {
      // Weak equivalence asks only that the leaves agree in their direction.
      throw FirrtlRule.TYPE_MISMATCH.fault(
          left,
          (flipped ? "flip " : "") + left.type(),
          right,
          (rightFlipped ? "flip " : "") + right.type());
    } else if (flipped) {
      connect(right, left);
    } else {
      connect(left, right);
    }
  }

  private static void requireConnectable(Expr value) {
    Type type = value.type();
    if (type.has(Feature.PROBE)) {
      throw FirrtlRule.NOT_CONNECTABLE.fault(value, "a probe", "'define' or 'read'");
    }
    if (type.has(Feature.ANALOG)) {
      throw FirrtlRule.NOT_CONNECTABLE.fault(value, "an analog net", "'attach'");
    }
    if (type.has(Feature.PROPERTY)) {
      throw FirrtlRule.NOT_CONNECTABLE.fault(value, "a property", "'propassign'");
    }
  }

  /** Checks the side of a connect whose flipped leaves, or whose other ones, are driven. */
  private void checkDriven(Ref driven, Expr driver, boolean flipped) {
    Decl root = driven.root();
    ChirrtlPort port = scopes.memoryPort(root);
    if (port != null && port.direction() == ChirrtlPort.Direction.READ) {
      throw FirrtlRule.NOT_A_SINK.fault(driven, "a read port");
    }
    requireInLayer(driven, port == null ? root : port.memory().root());
    if (root.hasConstLeaves()) {
      for (int leaf = 0; leaf < driven.type().leafCount(); leaf++) {
        if (driven.type().leaf(leaf).flipped() == flipped) {
          constness.checkDriver(driven, leaf, driver);
        }
      }
    }
  }

  private void requireInLayer(Ref driven, Decl holder) {
    if (!scopes.current().layerBlock.holds(holder)) {
      throw FirrtlRule.LAYER_DRIVES_OUTSIDE.fault(driven);
    }
  }
}
