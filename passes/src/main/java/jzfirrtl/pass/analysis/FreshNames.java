package jzfirrtl.pass.analysis;

import jzfirrtl.ir.Decl;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.internal.Namespace;

/**
 * Gives out names that nothing in a module has. Only a port needs one: any other name is made
 * unique when the module is written out.
 */
public final class FreshNames {
  private final Namespace names = new Namespace();

  private FreshNames() {}

  /** Starts with the names of all that a module declares, and of its ports' scalarized leaves. */
  public static FreshNames of(ModuleDef module) {
    FreshNames fresh = new FreshNames();
    module.forEachDecl(decl -> fresh.names.claim(decl.name()));
    for (Decl port : module.ports()) {
      for (int i = 0; i < port.type().leafCount(); i++) {
        fresh.names.claim(port.name() + port.type().leaf(i).suffix());
      }
    }
    return fresh;
  }

  /**
   * Returns the wish, or else the first of {@code wish_0}, {@code wish_1}, ... that is free, and
   * never returns it again. The wish may be a reference as it prints: {@code io.in[2]} gives {@code
   * io_in_2}.
   */
  public String take(String wish) {
    String plain = wish.replace("]", "").replaceAll("[^A-Za-z0-9_$]", "_");
    return names.fresh(plain.isEmpty() ? "_" : plain);
  }
}
