package jzfirrtl.pass.internal.dedup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Attach;
import jzfirrtl.ir.Check;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.Define;
import jzfirrtl.ir.EnumValue;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Flush;
import jzfirrtl.ir.Force;
import jzfirrtl.ir.Format;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.IntrinsicCall;
import jzfirrtl.ir.Invalidate;
import jzfirrtl.ir.LayerBlock;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Parameter;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Print;
import jzfirrtl.ir.PropertyValue;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Stop;
import jzfirrtl.ir.SubField;
import jzfirrtl.ir.SubIndex;
import jzfirrtl.ir.When;
import jzfirrtl.ir.Wire;
import jzfirrtl.ir.internal.Headers;
import org.jspecify.annotations.Nullable;

/**
 * Spells out the {@link Structure} of a module. A declaration is known by its slot, and each list
 * has its length or an end mark, so two different modules never read the same.
 */
final class StructureWriter implements UnaryOperator<Expr> {
  // Codes that start a statement or an expression. One that is not negative is a slot.
  private static final int END = -1;
  private static final int NODE = -2;
  private static final int CONNECT = -3;
  private static final int WHEN = -4;
  private static final int WIRE = -5;
  private static final int OTHER = -6;
  private static final int WHOLE = -7;
  private static final int FIELD = -8;
  private static final int ELEMENT = -9;
  private static final int SMALL_LITERAL = -10;
  private static final int FIRST_OP = -11;

  private final List<Object> values = new ArrayList<>();
  private int[] codes;
  private int length;
  private boolean comparable = true;

  private StructureWriter(ModuleDef module) {
    codes = new int[64 + 8 * module.body().size()];
  }

  static Structure write(ModuleDef module) {
    StructureWriter writer = new StructureWriter(module);
    writer.header(module.header());
    writer.values.add(module.instanceType());
    for (Decl port : module.ports()) {
      writer.code(port.slot());
      // Only a const port may give an asynchronous reset its value, which is checked later.
      for (int leaf = 0; port.hasConstLeaves() && leaf < port.type().leafCount(); leaf++) {
        writer.values.add(port.isConst(leaf) ? port.slot() + leaf : END);
      }
    }
    writer.block(module.body());
    for (Annotation annotation : module.annotations()) {
      writer.annotation(annotation);
    }
    return writer.comparable
        ? new Structure(writer.codes, writer.length, writer.values)
        : Structure.UNIQUE;
  }

  private void header(ModuleHeader header) {
    code(header.kind().ordinal());
    if (header.kind() != ModuleHeader.Kind.MODULE) {
      values.add(Headers.verilogName(header));
    }
    parameters(header.parameters());
    values.add(header.enabledLayers());
    values.add(header.knownLayers());
    values.add(header.probePaths());
  }

  private void parameters(List<Parameter> parameters) {
    code(parameters.size());
    for (Parameter parameter : parameters) {
      code(parameter.kind().ordinal());
      values.add(parameter.name());
      values.add(parameter.value());
    }
  }

  private void annotation(Annotation annotation) {
    if (annotation.is(Annotations.DONT_TOUCH) || annotation.is(AnnotationClasses.MUST_DEDUP)) {
      return;
    }
    values.add(annotation.className());
    values.add(annotation.members());
    Ref target = annotation.target();
    if (target != null) {
      apply(target);
    }
    code(END);
  }

  private void block(List<Stmt> block) {
    for (int i = 0; i < block.size(); i++) {
      Stmt stmt = block.get(i);
      if (stmt instanceof Node node) {
        code(NODE, node.decl().slot());
        apply(node.value());
      } else if (stmt instanceof Connect connect) {
        code(CONNECT);
        apply(connect.sink());
        apply(connect.source());
      } else if (stmt instanceof When when) {
        code(WHEN);
        apply(when.condition());
        block(when.then());
        block(when.otherwise());
      } else if (stmt instanceof Wire wire) {
        code(WIRE, wire.decl().slot());
        values.add(wire.decl().type());
      } else {
        otherStatement(stmt);
      }
    }
    code(END);
  }

  private void otherStatement(Stmt stmt) {
    code(OTHER);
    values.add(stmt.getClass());
    if (stmt instanceof Declaration declaration) {
      code(declaration.decl().slot());
      values.add(declaration.decl().type());
    }
    attributes(stmt);
    stmt.map(this);
    code(END);
    for (List<Stmt> nested : stmt.blocks()) {
      block(nested);
    }
  }

  /** Writes what a statement holds besides a declaration, expressions and blocks. */
  private void attributes(Stmt stmt) {
    if (stmt instanceof Print print) {
      format(print.message());
      format(print.file());
    } else if (stmt instanceof Check check) {
      code(check.kind().ordinal(), check.fatal() ? 1 : 0);
      format(check.message());
    } else if (stmt instanceof Stop stop) {
      code(stop.exitCode());
    } else if (stmt instanceof Flush flush) {
      format(flush.file());
    } else if (stmt instanceof Force force) {
      code(force.clock() == null ? 0 : 1);
    } else if (stmt instanceof Memory memory) {
      code(memory.readLatency(), memory.writeLatency());
      code(memory.readUnderWrite().ordinal());
      values.add(memory.depth());
      values.add(memory.dataType());
    } else if (stmt instanceof LayerBlock layer) {
      values.add(layer.layer());
    } else if (stmt instanceof IntrinsicCall call) {
      intrinsic(call.call());
    } else if (stmt instanceof Instance instance) {
      comparable &= instance.choice() == null;
    } else {
      comparable &=
          stmt instanceof Register
              || stmt instanceof Invalidate
              || stmt instanceof Attach
              || stmt instanceof Define;
    }
  }

  private void format(@Nullable Format format) {
    code(format == null ? END : format.arguments().size());
    values.add(format == null ? "" : format.text());
  }

  private void intrinsic(Intrinsic intrinsic) {
    values.add(intrinsic.name());
    parameters(intrinsic.parameters());
  }

  @Override
  public Expr apply(Expr expr) {
    if (expr instanceof Ref ref && ref.type() instanceof GroundType && ref.isStatic()) {
      code(ref.slot());
    } else if (expr instanceof Prim prim) {
      prim(prim);
    } else if (expr instanceof Literal literal && literal.width() < Integer.SIZE) {
      code(SMALL_LITERAL, literal.type().isSigned() ? -1 - literal.width() : literal.width());
      code(literal.value().intValue());
    } else if (expr instanceof Decl decl) {
      code(WHOLE, decl.slot());
    } else if (expr instanceof SubField field) {
      code(FIELD, field.index());
      apply(field.base());
    } else if (expr instanceof SubIndex element) {
      code(ELEMENT, element.index());
      apply(element.base());
    } else {
      otherExpression(expr);
    }
    return expr;
  }

  private void prim(Prim prim) {
    Op op = prim.op();
    code(FIRST_OP - op.ordinal());
    if (op.parameterCount() > 0) {
      code(prim.parameter(0), prim.parameter(1));
    }
    apply(prim.first());
    if (op.operandCount() > 1) {
      apply(prim.second());
    }
    if (op.operandCount() > 2) {
      apply(prim.third());
    }
  }

  private void otherExpression(Expr expr) {
    code(OTHER, expr.operandCount());
    values.add(expr.getClass());
    values.add(expr.type());
    if (expr instanceof Literal literal) {
      values.add(literal.value());
    } else if (expr instanceof Intrinsic intrinsic) {
      intrinsic(intrinsic);
    } else if (expr instanceof EnumValue value) {
      code(value.variant());
    } else {
      comparable &= !(expr instanceof PropertyValue);
    }
    for (int i = 0; i < expr.operandCount(); i++) {
      apply(expr.operand(i));
    }
  }

  private void code(int first, int second) {
    code(first);
    code(second);
  }

  private void code(int code) {
    if (length == codes.length) {
      codes = Arrays.copyOf(codes, 2 * length);
    }
    codes[length++] = code;
  }
}
