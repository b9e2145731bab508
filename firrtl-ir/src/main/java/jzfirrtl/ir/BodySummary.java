package jzfirrtl.ir;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;

/** The features and the instances of a module, found in one walk that enters no expression. */
final class BodySummary implements UnaryOperator<Expr> {
  private final List<Instance> instances = new ArrayList<>();
  private int features;

  BodySummary(List<Decl> ports, List<Stmt> body) {
    features = Expr.featuresOf(ports);
    add(body);
  }

  boolean has(Feature feature) {
    return (features & feature.bit()) != 0;
  }

  List<Instance> instances() {
    return Collections.unmodifiableList(instances);
  }

  @Override
  public Expr apply(Expr expr) {
    features |= expr.features;
    return expr;
  }

  private void add(List<Stmt> block) {
    for (int i = 0; i < block.size(); i++) {
      Stmt stmt = block.get(i);
      if (stmt instanceof Node node) {
        features |= node.value().features;
      } else if (stmt instanceof Connect connect) {
        features |= connect.sink().features | connect.source().features;
      } else if (stmt instanceof Wire wire) {
        features |= wire.decl().features;
      } else if (stmt instanceof When when) {
        features |= when.condition().features | Feature.CONDITIONAL.bit();
        add(when.then());
        add(when.otherwise());
      } else {
        addOther(stmt);
      }
    }
  }

  private void addOther(Stmt stmt) {
    stmt.map(this);
    if (stmt instanceof Declaration declaration) {
      features |= declaration.decl().features;
    }
    if (stmt instanceof Instance instance) {
      instances.add(instance);
      features |= instance.choice() == null ? 0 : Feature.INSTANCE_CHOICE.bit();
    } else if (stmt instanceof Match) {
      features |= Feature.CONDITIONAL.bit();
    } else if (stmt instanceof Memory memory) {
      features |= Feature.MEMORY.bit() | memory.dataType().features;
    } else if (stmt instanceof ChirrtlMemory memory) {
      features |= Feature.CHIRRTL.bit() | memory.dataType().features;
    } else if (stmt instanceof LayerBlock) {
      features |= Feature.LAYER.bit();
    } else if (stmt instanceof Contract) {
      features |= Feature.CONTRACT.bit();
    } else if (stmt instanceof IntrinsicCall) {
      features |= Feature.INTRINSIC.bit();
    }
    List<List<Stmt>> blocks = stmt.blocks();
    for (int i = 0; i < blocks.size(); i++) {
      add(blocks.get(i));
    }
  }
}
