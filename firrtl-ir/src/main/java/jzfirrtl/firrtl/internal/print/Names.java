package jzfirrtl.firrtl.internal.print;

import java.util.Set;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.internal.Namespace;
import org.jspecify.annotations.Nullable;

/** The distinct names under which one module's declarations and statements are written. */
final class Names {
  private final @Nullable String[] bySlot;
  private final Namespace namespace;
  private final boolean quotes;

  /** Each declaration keeps its name if it can, so only a later one of the same name changes. */
  Names(ModuleDef module, Dialect dialect) {
    this.bySlot = new String[module.slotCount()];
    this.namespace = new Namespace(Set.of(), module.body().size() + module.ports().size());
    this.quotes = dialect.has(Construct.LITERAL_IDENTIFIER);
    module.forEachDecl(this::keepName);
  }

  String of(Decl decl) {
    String name = bySlot[decl.slot()];
    if (name == null) {
      name = fresh(decl.name().isEmpty() ? "_GEN" : decl.name());
      bySlot[decl.slot()] = name;
    }
    return name;
  }

  /** Takes exactly this name for a statement, and returns whether that was possible. */
  boolean claim(String name) {
    return legalised(name).equals(name) && namespace.claim(name);
  }

  /** Returns a free name like the given one, as it is written. */
  String fresh(String wish) {
    return Spelling.name(namespace.fresh(legalised(wish)));
  }

  private void keepName(Decl decl) {
    String name = decl.name();
    if (!name.isEmpty() && claim(name)) {
      bySlot[decl.slot()] = Spelling.name(name);
    }
  }

  private String legalised(String name) {
    String legal = Spelling.legalised(name);
    return !quotes && Spelling.startsWithDigit(legal) ? "_" + legal : legal;
  }
}
