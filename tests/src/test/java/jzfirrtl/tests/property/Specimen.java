package jzfirrtl.tests.property;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.CircuitItem;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Type;

/**
 * A random, legal circuit in two spellings that mean the same.
 *
 * @param sized with every width and every kind of reset given
 * @param open with some of them left to be inferred
 */
record Specimen(Circuit sized, Circuit open) {
  static Specimen generate(long seed) {
    Dice dice = new Dice(seed);
    String name = "C" + Long.toUnsignedString(seed);
    List<ModuleDef> sized = new ArrayList<>();
    List<ModuleDef> open = new ArrayList<>();
    for (int left = dice.below(3); left >= 0; left--) {
      ModuleGenerator generator = new ModuleGenerator(dice, List.copyOf(sized));
      ModuleDef module = generator.generate(left == 0 ? name : "Part" + left, left == 0);
      sized.add(module);
      open.add(erased(module, generator.inferable));
      if (left > 0 && dice.oneIn(4)) {
        ModuleDef twin = module.withHeader(module.header().withName("Twin" + left));
        sized.add(twin);
        open.add(twin);
      }
    }
    List<CircuitItem> layers =
        List.of(new CircuitItem.Layer(Location.UNKNOWN, ModuleGenerator.LAYER, false, ""));
    return new Specimen(
        Circuit.of(name, sized).withItems(layers), Circuit.of(name, open).withItems(layers));
  }

  private static ModuleDef erased(ModuleDef module, Map<Decl, Type> inferable) {
    return new Rewriter(module) {
      @Override
      protected Decl redeclare(Decl decl) {
        return decl.withType(inferable.getOrDefault(decl, decl.type()));
      }
    }.run();
  }
}
