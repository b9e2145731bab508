package jzfirrtl.firrtl.internal.print;

import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.EnumType;
import jzfirrtl.ir.EnumValue;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Format;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Parameter;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.ProbeOf;
import jzfirrtl.ir.ProbeRead;
import jzfirrtl.ir.PropertyValue;
import jzfirrtl.ir.SubAccess;
import jzfirrtl.ir.SubField;
import jzfirrtl.ir.SubIndex;

/** Appends the expressions of one module to its text. */
final class ExprWriter {
  private final StringBuilder out;
  private final Names names;
  private final TypeWriter types;
  private final Dialect dialect;

  ExprWriter(StringBuilder out, Names names, TypeWriter types, Dialect dialect) {
    this.out = out;
    this.names = names;
    this.types = types;
    this.dialect = dialect;
  }

  /** Appends a text and an expression, and returns this writer for the next pair. */
  ExprWriter write(String before, Expr expr) {
    out.append(before);
    write(expr);
    return this;
  }

  /** Appends a comma, a format string and its arguments. */
  void write(Format format) {
    out.append(", ").append(FormatStrings.quoted(format.text(), dialect));
    for (Expr argument : format.arguments()) {
      write(", ", argument);
    }
  }

  private void write(Expr expr) {
    if (expr instanceof Decl decl) {
      out.append(names.of(decl));
    } else if (expr instanceof Prim prim) {
      writeOperation(prim);
    } else if (expr instanceof SubField field) {
      write(field.base());
      out.append('.').append(Spelling.field(field.name(), dialect));
    } else if (expr instanceof Literal literal) {
      out.append(types.of(literal.type())).append('(');
      out.append(Spelling.integer(literal.value(), dialect)).append(')');
    } else if (expr instanceof SubIndex element) {
      write(element.base());
      out.append('[').append(element.index()).append(']');
    } else if (expr instanceof SubAccess access) {
      write("", access.base()).write("[", access.index());
      out.append(']');
    } else if (expr instanceof Intrinsic call) {
      writeIntrinsic(call, true);
    } else if (expr instanceof ProbeOf probe) {
      writeCall(probe.isWritable() ? "rwprobe" : "probe", probe);
    } else if (expr instanceof ProbeRead) {
      writeCall("read", expr);
    } else if (expr instanceof EnumValue value) {
      writeVariant(value);
    } else {
      writeProperty((PropertyValue) expr);
    }
  }

  /** Appends an intrinsic; as a statement it has a type only if it has a result. */
  void writeIntrinsic(Intrinsic call, boolean isValue) {
    out.append("intrinsic(").append(Spelling.name(Spelling.legalised(call.name())));
    String separator = "<";
    for (Parameter parameter : call.parameters()) {
      out.append(separator).append(Spelling.parameter(parameter));
      separator = ", ";
    }
    out.append(call.parameters().isEmpty() ? "" : ">");
    if (isValue || !call.type().equals(BundleType.EMPTY)) {
      out.append(" : ").append(types.of(call.type()));
    }
    for (Expr operand : call.operands()) {
      write(", ", operand);
    }
    out.append(')');
  }

  private void writeOperation(Prim prim) {
    if (dialect.has(Construct.ONE_BIT_SHIFT) && writeOldShift(prim)) {
      return;
    }
    out.append(prim.op().keyword());
    for (int i = 0; i < prim.operandCount(); i++) {
      write(i == 0 ? "(" : ", ", prim.operand(i));
    }
    for (int i = 0; i < prim.op().parameterCount(); i++) {
      out.append(", ").append(prim.parameter(i));
    }
    out.append(')');
  }

  /** Writes a shift that may leave no bit, for a version whose {@code shr} always leaves one. */
  private boolean writeOldShift(Prim prim) {
    if (prim.op() == Op.PAD && prim.parameter(0) == 1 && mayVanish(prim.first())) {
      Prim shift = (Prim) prim.first();
      write("shr(", shift.first());
      out.append(", ").append(shift.parameter(0)).append(')');
      return true;
    }
    if (mayVanish(prim)) {
      write("tail(shr(cat(UInt<1>(0), ", prim.first());
      out.append("), ").append(prim.parameter(0)).append("), 1)");
      return true;
    }
    return false;
  }

  private static boolean mayVanish(Expr expr) {
    return expr instanceof Prim prim
        && prim.op() == Op.SHR
        && prim.width() <= 0
        && prim.type().is(GroundType.Kind.UINT);
  }

  private void writeVariant(EnumValue value) {
    EnumType.Variant variant = ((EnumType) value.type()).variants().get(value.variant());
    out.append(types.of(value.type())).append('(').append(Spelling.name(variant.name()));
    if (!variant.payload().equals(GroundType.uint(0))) {
      write(", ", value.payload());
    }
    out.append(')');
  }

  private void writeProperty(PropertyValue value) {
    String operation = value.operation();
    switch (operation) {
      case "object" -> write(value.operand(0));
      case "field" -> {
        write(value.operand(0));
        out.append('.').append(Spelling.name(value.literal()));
      }
      case "Integer", "Double", "Bool" ->
          out.append(operation).append('(').append(value.literal()).append(')');
      case "String", "path" ->
          out.append(operation).append('(').append(Spelling.string(value.literal())).append(')');
      case "List" -> writeCall(types.of(value.type()), value);
      default -> writeCall(operation, value);
    }
  }

  private void writeCall(String keyword, Expr call) {
    out.append(keyword).append('(');
    for (int i = 0; i < call.operandCount(); i++) {
      write(i == 0 ? "" : ", ", call.operand(i));
    }
    out.append(')');
  }
}
