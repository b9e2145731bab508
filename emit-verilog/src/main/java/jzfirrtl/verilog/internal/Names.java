package jzfirrtl.verilog.internal;

import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.SubField;
import jzfirrtl.ir.SubIndex;
import jzfirrtl.ir.internal.Namespace;
import org.jspecify.annotations.Nullable;

/** The Verilog names of one module's signals. */
final class Names {
  private final Namespace namespace;
  private final Symbols symbols;
  private final Body body;
  private final @Nullable String[] bySlot;

  /** For a node without a name, the named signal that it feeds. */
  private final @Nullable Ref[] feeds;

  Names(Design.Outline outline, Body body) {
    ModuleDef module = outline.module();
    this.body = body;
    namespace = new Namespace(Syntax.KEYWORDS, module.ports().size() + body.nodes.size() / 4);
    bySlot = new String[module.slotCount()];
    feeds = new Ref[module.slotCount()];
    for (int i = 0; i < module.ports().size(); i++) {
      Decl port = module.ports().get(i);
      String name = outline.portNames().get(i);
      namespace.claim(name);
      for (int leaf = 0; leaf < port.type().leafCount(); leaf++) {
        bySlot[port.slot() + leaf] = PackedTypes.spell(name, port.leaf(leaf));
      }
    }
    // Verilator cannot tell a signal from the module that it is named after.
    symbols = outline.symbols();
    for (String name : symbols.reserved()) {
      namespace.claim(name);
    }
    findWhatNodesFeed(module);
  }

  /** Returns the name of a signal, and chooses it on the first call. */
  String of(Ref ref) {
    String name = bySlot[ref.slot()];
    if (name == null) {
      name = ref instanceof Decl decl ? symbols.nameOf(decl) : null;
      name = name == null ? fresh(wish(ref)) : name;
      bySlot[ref.slot()] = name;
    }
    return name;
  }

  boolean has(Ref ref) {
    return bySlot[ref.slot()] != null;
  }

  /** Makes a signal go by a name that something else declares. */
  void set(Ref ref, String name) {
    bySlot[ref.slot()] = name;
  }

  /** Takes a name like the wish for something that has no slot of its own. */
  String fresh(String wish) {
    return namespace.fresh(Syntax.legal(wish));
  }

  private String wish(Ref ref) {
    if (ref instanceof SubField field) {
      return wish(field.base()) + "_" + field.name();
    }
    if (ref instanceof SubIndex element) {
      return wish(element.base()) + "_" + element.index();
    }
    String name = ref.root().name();
    if (!saysNothing(name) || (!name.isEmpty() && (body.value(ref) == null || body.isKept(ref)))) {
      return name;
    }
    if (body.value(ref) instanceof Prim test
        && test.op() == Op.EQ
        && test.first() instanceof Ref subject
        && subject.width() > 1
        && !subject.root().isTemporary()
        && test.second() instanceof Literal constant
        && constant.width() <= Integer.SIZE) {
      return "_" + wish(subject) + "_is_" + constant.bits().longValue();
    }
    Ref fed = feeds[ref.slot()];
    String stem = fed == null ? "" : wish(fed);
    return stem.startsWith("_") ? stem : "_" + stem + (stem.isEmpty() ? "T" : "_T");
  }

  /** Chisel calls a value {@code _T}, or {@code _T_} and a number, if it knows no better. */
  private static boolean saysNothing(String name) {
    return name.isEmpty()
        || (name.startsWith("_T") && (name.length() == 2 || name.charAt(2) == '_'));
  }

  private void findWhatNodesFeed(ModuleDef module) {
    for (int i = module.body().size() - 1; i >= 0; i--) {
      Stmt stmt = module.body().get(i);
      if (stmt instanceof Connect connect) {
        feed(connect.source(), connect.sink());
      } else if (stmt instanceof Node node && body.uses(node.decl()) > 0) {
        feed(node.value(), node.decl());
      }
    }
  }

  private void feed(Expr expr, Ref user) {
    if (expr instanceof Ref ref) {
      Ref named =
          user.root().isTemporary() && saysNothing(user.root().name()) ? feeds[user.slot()] : user;
      if (named != null) {
        feeds[ref.slot()] = named;
      }
      return;
    }
    for (int i = 0; i < expr.operandCount(); i++) {
      feed(expr.operand(i), user);
    }
  }
}
