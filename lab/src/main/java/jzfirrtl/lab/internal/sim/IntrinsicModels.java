package jzfirrtl.lab.internal.sim;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.Intrinsics;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Parameter;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.internal.Lowered;
import jzfirrtl.ir.internal.Packing;
import jzfirrtl.lab.internal.LabRule;

/** The intrinsics and the external modules whose behaviour is known. */
final class IntrinsicModels {
  private IntrinsicModels() {}

  /** Returns the name without its {@code circt_}, whichever way it is punctuated. */
  static String shortName(Intrinsic intrinsic) {
    String name = intrinsic.name().replace('.', '_');
    return name.startsWith("circt_") ? name.substring("circt_".length()) : name;
  }

  /** Returns a leaf of an intrinsic's value; {@code owner} names any state that it holds. */
  static Bits value(Design design, Values values, Intrinsic intrinsic, int leaf, String owner) {
    int width = Design.shown(intrinsic.type().leaf(leaf).type()).width();
    IntFunction<Cell> bit = index -> values.condition(intrinsic.operand(index));
    IntFunction<Bits> data = index -> values.fitted(intrinsic.operand(index), leaf, width);
    return switch (shortName(intrinsic)) {
      case Intrinsics.LATCH -> Flop.latch(owner, bit.apply(0), data.apply(1));
      case Intrinsics.BOTH_EDGES -> Bits.of(1, new Cell(Cell.Kind.BOTH_EDGES, 1, 0, bit.apply(0)));
      case Intrinsics.SENSE -> data.apply(0);
      case "mux2cell" -> Bits.mux(bit.apply(0), data.apply(1), data.apply(2));
      case "mux4cell" ->
          Values.select(
              values.of(intrinsic.operand(0), 0),
              List.of(data.apply(4), data.apply(3), data.apply(2), data.apply(1)));
      case "clock_inv" -> Bits.of(1, Cell.not(bit.apply(0)));
      case "clock_gate" -> {
        Cell test = intrinsic.operandCount() > 2 ? bit.apply(2) : Cell.constant(0);
        yield gate(owner, bit.apply(0), Cell.or(bit.apply(1), test));
      }
      case "has_been_reset" ->
          hasBeenReset(owner, bit.apply(0), bit.apply(1), intrinsic.operand(1).type());
      case "sizeof" ->
          Bits.constant(width, BigInteger.valueOf(Packing.width(intrinsic.operand(0).type())));
      case Lowered.READ -> design.symbols.read(values.scope, intrinsic);
      case Lowered.DEFINED -> Bits.constant(1, BigInteger.ONE);
      case Lowered.PLUSARGS_VALUE -> Bits.zero(1).above(Bits.unknown(width - 1));
      case "plusargs_test", "isX" -> Bits.zero(width);
      case "plusargs_value" -> leaf == 0 ? Bits.zero(width) : Bits.unknown(width);
      default -> {
        if (!design.setup.lenient()) {
          throw LabRule.CANNOT_SIMULATE.at(
              Location.UNKNOWN, "the intrinsic '" + intrinsic.name() + "'");
        }
        yield Bits.unknown(width);
      }
    };
  }

  /** Drives the output of Rocket Chip's {@code plusarg_reader}, and returns whether this is one. */
  static boolean modelExternal(ModuleDef module, List<Bits> ports) {
    if (!module.header().externalName().equals("plusarg_reader") || ports.size() != 1) {
      return false;
    }
    BigInteger value = BigInteger.ZERO;
    for (Parameter parameter : module.header().parameters()) {
      if (parameter.name().equals("DEFAULT") && parameter.kind() == Parameter.Kind.INTEGER) {
        value = new BigInteger(parameter.value());
      }
    }
    ports.get(0).bind(Bits.constant(ports.get(0).width, value));
    return true;
  }

  private static Bits gate(String name, Cell clock, Cell enable) {
    return Bits.of(1, Cell.and(clock, Flop.latch(name, Cell.not(clock), Bits.of(1, enable)).low()));
  }

  private static Bits hasBeenReset(String name, Cell clock, Cell reset, Type resetType) {
    Bits one = Bits.constant(1, BigInteger.ONE);
    Bits seen =
        resetType.is(GroundType.Kind.ASYNC_RESET)
            ? Flop.latch(name, reset, one)
            : Flop.register(name, clock, reset, one);
    Flop.of(seen.low()).powerUp = 0L;
    return Bits.of(1, Cell.and(seen.low(), Cell.not(reset)));
  }
}
