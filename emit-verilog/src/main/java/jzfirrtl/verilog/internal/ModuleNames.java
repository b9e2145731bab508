package jzfirrtl.verilog.internal;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.CircuitItem;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.internal.Headers;

/** Names modules. No two differ only in case, since each name is a file's as well. */
final class ModuleNames {
  /** File systems stop at 255 bytes. */
  private static final int LONGEST = 200;

  private final Circuit circuit;
  private final String prefix;
  private final Set<String> taken = new HashSet<>();

  ModuleNames(Circuit circuit, VerilogOptions options) {
    this.circuit = circuit;
    this.prefix = options.prefixPrivateModules() ? circuit.name().concat("__") : "";
    for (ModuleDef module : circuit.modules()) {
      if (hasAbi(circuit, module)) {
        taken.add(Headers.verilogName(module.header()).toLowerCase(Locale.ROOT));
      }
    }
    for (CircuitItem item : circuit.items()) {
      if (item instanceof CircuitItem.UnitTest test) {
        taken.add(test.name().toLowerCase(Locale.ROOT));
      }
    }
  }

  static boolean hasAbi(Circuit circuit, ModuleDef module) {
    return !module.hasBody() || module.header().isPublic() || module.name().equals(circuit.name());
  }

  /** Returns the name of a module, unescaped. Ask once for each. */
  String choose(ModuleDef module) {
    if (hasAbi(circuit, module)) {
      return Headers.verilogName(module.header());
    }
    String wish = Syntax.legal(prefix.concat(module.name()));
    if (wish.length() > LONGEST) {
      wish = wish.substring(0, LONGEST) + "_" + Integer.toHexString(wish.hashCode());
    }
    String name = wish;
    for (int i = 0;
        Syntax.KEYWORDS.contains(name) || !taken.add(name.toLowerCase(Locale.ROOT));
        i++) {
      name = wish + "_" + i;
    }
    return name;
  }
}
