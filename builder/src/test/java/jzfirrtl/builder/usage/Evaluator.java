package jzfirrtl.builder.usage;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Stmt;

/** Evaluates a flat, combinational module with the IR's own {@link Prim#evaluate}. */
final class Evaluator {
  private final Map<Decl, Expr> drivers = new HashMap<>();
  private final Map<Decl, BigInteger> values = new HashMap<>();

  private Evaluator(ModuleDef module, List<BigInteger> inputs) {
    for (int i = 0; i < inputs.size(); i++) {
      values.put(module.ports().get(i), inputs.get(i));
    }
    for (Stmt stmt : module.body()) {
      if (stmt instanceof Node node) {
        drivers.put(node.decl(), node.value());
      } else if (stmt instanceof Connect connect) {
        if (!connect.sink().type().equals(connect.source().type())) {
          throw new AssertionError("the two sides differ in " + connect);
        }
        drivers.put((Decl) connect.sink(), connect.source());
      }
    }
  }

  /** Returns the value of the last port, given those of the first ones. */
  static BigInteger output(ModuleDef module, List<BigInteger> inputs) {
    return new Evaluator(module, inputs).valueOf(module.ports().get(module.ports().size() - 1));
  }

  private BigInteger valueOf(Expr expr) {
    if (expr instanceof Literal literal) {
      return literal.value();
    }
    if (expr instanceof Prim prim) {
      BigInteger second = valueOf(prim.second());
      if ((prim.op() == Op.DIV || prim.op() == Op.REM) && second.signum() == 0) {
        // The IR leaves this open, so the builder must not depend on its being 0.
        return Literal.wrapping(prim.type(), BigInteger.valueOf(-1)).value();
      }
      return prim.evaluate(valueOf(prim.first()), second, valueOf(prim.third()));
    }
    Decl decl = (Decl) expr;
    if (!values.containsKey(decl)) {
      values.put(decl, valueOf(drivers.get(decl)));
    }
    return values.get(decl);
  }
}
