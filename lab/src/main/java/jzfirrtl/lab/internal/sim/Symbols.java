package jzfirrtl.lab.internal.sim;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.internal.Lowered;
import jzfirrtl.lab.internal.LabRule;
import org.jspecify.annotations.Nullable;

/** Follows the hierarchical paths that lower-probes leaves. */
final class Symbols {
  private record Symbol(String scope, String name) {}

  private record Read(String scope, Intrinsic call, Bits wire) {}

  private final Map<Symbol, String> instances = new HashMap<>();
  private final Map<Symbol, Bits> signals = new HashMap<>();
  private final List<Read> reads = new ArrayList<>();

  private final boolean lenient;
  private boolean allDeclared;

  /** A read that leaves what is simulated is an error, or if lenient is invalid. */
  Symbols(boolean lenient) {
    this.lenient = lenient;
  }

  void declare(ModuleDef module, String scope, Values values) {
    for (Annotation annotation : module.annotations()) {
      Ref target = annotation.target();
      if (target == null || !annotation.is(Lowered.SYMBOL)) {
        continue;
      }
      Symbol symbol = new Symbol(scope, annotation.text("name", ""));
      if (target instanceof Decl decl && decl.kind() == Decl.Kind.INSTANCE) {
        instances.put(symbol, scope.isEmpty() ? decl.name() : scope + '.' + decl.name());
      } else if (target.type().leafCount() == 1) {
        signals.put(symbol, values.of(target, 0));
      }
    }
  }

  /** Returns a wire that will show the end of the path. */
  Bits read(String scope, Intrinsic call) {
    Bits wire = Design.wires(call.type(), "a probe").get(0);
    reads.add(new Read(scope, call, wire));
    if (allDeclared) {
      resolve();
    }
    return wire;
  }

  /** Binds the reads, now that every instance is built; later ones are bound as they are made. */
  void resolve() {
    allDeclared = true;
    for (Read read : reads) {
      Bits target = follow(read.scope, read.call.parameter("path").orElse("").split("\\.", -1));
      if (target != null) {
        read.wire.bind(target.resize(read.wire.width, read.call.type().isSigned()));
      } else if (!lenient) {
        throw LabRule.CANNOT_SIMULATE.at(Location.UNKNOWN, "a probe into an external module");
      }
    }
    reads.clear();
  }

  private @Nullable Bits follow(String start, String[] steps) {
    String scope = start;
    for (int i = 0; scope != null && i < steps.length - 1; i++) {
      if (steps[i].equals(Lowered.UP)) {
        scope = scope.isEmpty() ? null : scope.substring(0, Math.max(0, scope.lastIndexOf('.')));
      } else {
        scope = instances.get(new Symbol(scope, steps[i]));
      }
    }
    return scope == null ? null : signals.get(new Symbol(scope, steps[steps.length - 1]));
  }
}
