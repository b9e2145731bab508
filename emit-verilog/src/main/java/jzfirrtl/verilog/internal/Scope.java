package jzfirrtl.verilog.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.Intrinsics;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;
import org.jspecify.annotations.Nullable;

/**
 * What the writers of one module share: its signals, their names, and the wires declared so far.
 */
final class Scope {
  final Design design;
  final ModuleDef module;
  final Body body;
  final Inlining inlining;
  final Names names;
  final Lines lines;
  final Simulation simulation;
  final DpiWriter dpi = new DpiWriter(this);

  /** For each bind layer, the statements that bind this module's part of it. */
  final Map<String, StringBuilder> binds = new HashMap<>();

  /** The text of each interface that a view needs, by name. */
  final Map<String, String> interfaces = new LinkedHashMap<>();

  /** The instances that have been written. */
  final List<Guards.Use> uses = new ArrayList<>();

  /** Registers, memories and wires without values, which all else may use. */
  final StringBuilder declarations;

  /** Wires with their values, each before its uses. */
  final StringBuilder wires;

  private final IdentityHashMap<Expr, String> spilled = new IdentityHashMap<>(2);
  private @Nullable StringBuilder spareLine;

  Scope(Design design, ModuleDef module, Body body, Inlining inlining, Buffers buffers) {
    this.declarations = buffers.take();
    this.wires = buffers.take();
    this.simulation = new Simulation(buffers);
    this.design = design;
    this.module = module;
    this.body = body;
    this.inlining = inlining;
    this.names = new Names(design.outline(module.name()), body);
    this.lines = new Lines(design.options().locators());
  }

  /** Returns a writer that appends to the given text. */
  ExpressionWriter writer(StringBuilder out) {
    return new ExpressionWriter(this, out);
  }

  /** Returns a whole value as text that can stand as an argument. One without bits is 0. */
  String text(Expr expr) {
    StringBuilder out = new StringBuilder();
    writer(out).write(expr, Math.max(1, expr.width()));
    return out.toString();
  }

  /** Declares a wire without a value. */
  void declareWire(Ref signal) {
    declare("  wire ", signal);
    lines.end(declarations.append(';'), signal.root().location());
  }

  /** Declares a register or a latch, with its power-up value if it has one. */
  void declareState(Decl state) {
    declare("  reg ", state);
    BigInteger value = powerUpValue(state);
    if (value != null) {
      Syntax.number(
          declarations.append(" = "), state.width(), Concatenation.bitsOf(value, 0, state.width()));
    }
    lines.end(declarations.append(';'), state.location());
  }

  @Nullable BigInteger powerUpValue(Decl state) {
    for (Annotation annotation : body.annotations(state)) {
      if (annotation.is(Annotations.POWER_UP)
          && annotation.members().get("value") instanceof BigInteger value) {
        return value;
      }
    }
    return null;
  }

  private void declare(String keyword, Ref signal) {
    Decorations.write(declarations, body.annotations(signal), signal);
    Syntax.range(declarations.append(keyword), signal.width()).append(names.of(signal));
  }

  /** Writes the wire of a node; one that goes by the name of an output port drives that port. */
  void define(Decl node, Expr value, boolean isPort) {
    if (value instanceof Intrinsic latch && latch.name().equals(Intrinsics.LATCH)) {
      IntrinsicWriter.defineLatch(this, node, latch);
      return;
    }
    // Writing the value may define another wire, which must come first and needs its own buffer.
    StringBuilder line = spareLine == null ? new StringBuilder(256) : spareLine;
    spareLine = null;
    Decorations.write(line, body.annotations(node), node);
    int width = body.bitsNeeded(node);
    (isPort ? line.append("  assign ") : Syntax.range(line.append("  wire "), width))
        .append(names.of(node))
        .append(" = ");
    writer(line).write(value, width);
    lines.end(line.append(';'), node.location());
    wires.append(line);
    line.setLength(0);
    spareLine = line;
  }

  /** Writes a continuous assignment. */
  void assign(StringBuilder out, String target, Expr value, Location location) {
    out.append("  assign ").append(target).append(" = ");
    writer(out).write(value, value.width());
    lines.end(out.append(';'), location);
  }

  /** Returns a name for a value, whose bits can then be selected. It gets a wire if it has none. */
  String named(Expr expr) {
    Expr value = inlining.resolve(expr);
    if (value instanceof Prim cast && Inlining.isCast(cast.op())) {
      return named(cast.first());
    }
    if (value instanceof Ref signal) {
      return names.of(signal);
    }
    if (expr instanceof Decl node) {
      inlining.outline(node);
      define(node, value, false);
      return names.of(node);
    }
    String name = spilled.get(value);
    if (name == null) {
      name = spill(value, value.width());
      spilled.put(value, name);
    }
    return name;
  }

  /** Returns the name of a new wire that holds a value at the given width. */
  String spill(Expr value, int width) {
    String name = names.fresh("_T");
    StringBuilder line =
        Syntax.range(new StringBuilder("  wire "), width).append(name).append(" = ");
    writer(line).writeWhole(value, width);
    wires.append(line).append(";\n");
    return name;
  }

  /** Returns the width of the wire that {@link #named} gives; a node's unread high bits are cut. */
  int declaredWidth(Expr expr) {
    Expr value = inlining.resolve(expr);
    if (value instanceof Prim cast && Inlining.isCast(cast.op())) {
      return declaredWidth(cast.first());
    }
    return value instanceof Decl node && node.kind() == Decl.Kind.NODE
        ? body.bitsNeeded(node)
        : value.width();
  }

  /** Returns the event of a clock or an asynchronous reset, such as {@code posedge clock}. */
  String edge(Expr signal) {
    Expr value = inlining.resolve(signal);
    Expr defined = Objects.requireNonNullElse(body.value(value), value);
    if (defined instanceof Intrinsic both && both.name().equals(Intrinsics.BOTH_EDGES)) {
      String clock = named(both.operand(0));
      return "posedge " + clock + " or negedge " + clock;
    }
    Expr inverse = inverseOf(signal);
    return inverse == null ? "posedge " + named(signal) : "negedge " + named(inverse);
  }

  /** Returns the signal of which a clock or reset is the inverse, if it is one. */
  @Nullable Expr inverseOf(Expr signal) {
    Expr value = inlining.resolve(signal);
    if (!(value instanceof Prim prim)) {
      return null;
    }
    if (Inlining.isCast(prim.op())) {
      return inverseOf(prim.first());
    }
    return prim.op() == Op.NOT ? prim.first() : null;
  }
}
