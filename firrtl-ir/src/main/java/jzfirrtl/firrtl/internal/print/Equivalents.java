package jzfirrtl.firrtl.internal.print;

import java.util.List;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.ir.Check;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Format;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Print;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.SubAccess;
import jzfirrtl.ir.Type;

/** Replaces the statements and operations that a dialect lacks with others that do the same. */
final class Equivalents extends Rewriter {
  private final Dialect dialect;

  Equivalents(ModuleDef module, Dialect dialect) {
    super(module);
    this.dialect = dialect;
  }

  @Override
  protected Expr rewrite(Expr expr) {
    Expr done = super.rewrite(expr);
    // The Scala compiler fails on a dynamic index within another.
    if (done instanceof SubAccess access
        && access.index().has(Feature.DYNAMIC_INDEX)
        && dialect.version().isLegacy()) {
      return access.base().element(node("", access.index()));
    }
    if (done instanceof Prim prim) {
      if (prim.op() == Op.VALID_IF && !dialect.has(Construct.VALID_IF)) {
        return prim.second();
      }
      if (prim.op() == Op.AS_RESET && !dialect.has(Construct.AS_RESET)) {
        Decl reset = wire("", GroundType.RESET);
        connect(reset, prim.first());
        return reset;
      }
    }
    return done;
  }

  @Override
  protected void rewrite(Stmt stmt) {
    Stmt done = rebuild(stmt);
    if (done instanceof Connect connect && needsLeaves(connect.sink(), connect.source())) {
      connectLeaves(connect.sink(), connect.source());
    } else if (done instanceof Check check && !dialect.has(Construct.FORMAT_WIDTH)) {
      emitCheck(check);
    } else if (done instanceof Print print) {
      Format message = printable(print.message());
      emit(
          new Print(
              print.location(),
              print.clock(),
              print.enable(),
              message,
              print.file(),
              print.name()));
    } else {
      emit(done);
    }
  }

  /** As in Chisel 3, a check whose message has arguments is a {@code printf} and a bare check. */
  private void emitCheck(Check check) {
    Format message = printable(check.message());
    Location place = check.location();
    if (!message.arguments().isEmpty() && !dialect.has(Construct.CHECK_ARGUMENTS)) {
      Expr fails = Exprs.and(check.enable(), Prim.of(Op.NOT, check.predicate()));
      emit(new Print(place, check.clock(), fails, message, null, ""));
      message = new Format("", List.of());
    }
    emit(
        new Check(
            place,
            check.kind(),
            check.clock(),
            check.predicate(),
            check.enable(),
            message,
            check.name(),
            check.fatal() && dialect.has(Construct.INTRINSIC)));
  }

  private Format printable(Format format) {
    return dialect.has(Construct.FORMAT_WIDTH)
        ? format
        : new Format(FormatStrings.withoutWidths(format.text()), format.arguments());
  }

  /** Returns whether a connect cuts bits off, or is empty and so may go against the flow. */
  private boolean needsLeaves(Ref sink, Expr source) {
    Type wanted = sink.type();
    if (wanted.leafCount() == 0) {
      return !dialect.has(Construct.ARROW_CONNECT);
    }
    if (wanted == source.type() || dialect.has(Construct.TRUNCATION)) {
      return false;
    }
    for (int i = 0; i < wanted.leafCount(); i++) {
      Type left = wanted.leaf(i).type();
      Type right = source.type().leaf(i).type();
      if (wanted.leaf(i).flipped() ? isWider(left, right) : isWider(right, left)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isWider(Type value, Type sink) {
    return sink.isInteger() && sink.width() != Type.UNKNOWN_WIDTH && value.width() > sink.width();
  }

  private void connectLeaves(Ref sink, Expr source) {
    if (!sink.type().isAggregate()) {
      connect(
          sink, isWider(source.type(), sink.type()) ? Exprs.resize(source, sink.width()) : source);
      return;
    }
    Ref named = source instanceof Ref ref ? ref : node("", source);
    for (int i = 0; i < sink.type().leafCount(); i++) {
      if (sink.type().leaf(i).flipped()) {
        connectLeaves(named.leaf(i), sink.leaf(i));
      } else {
        connectLeaves(sink.leaf(i), named.leaf(i));
      }
    }
  }
}
