package jzfirrtl.lab.internal.sim;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.internal.Namespace;

/**
 * A ground value that can be seen from outside.
 *
 * @param scope the dotted path of the instance that holds it, or ""
 * @param module the module of that instance
 * @param name its name once aggregates are split
 */
public record Signal(String scope, String module, String name, Type type, Bits bits) {
  /** Names the leaves of a module's ports by the specification's rule for scalarizing. */
  public static List<String> portNames(ModuleDef module) {
    Namespace namespace = new Namespace();
    List<String> names = new ArrayList<>();
    for (Decl port : module.ports()) {
      for (int i = 0; i < port.type().leafCount(); i++) {
        names.add(namespace.fresh(port.name() + port.type().leaf(i).suffix()));
      }
    }
    return names;
  }

  /** Returns the dotted path. */
  public String path() {
    return scope.isEmpty() ? name : scope + '.' + name;
  }

  /** Returns a name that stays the same when an instance on the path is inlined. */
  public String key() {
    return path().replace('.', '_');
  }

  /** Returns the number of bits. */
  public int width() {
    return bits.width;
  }
}
