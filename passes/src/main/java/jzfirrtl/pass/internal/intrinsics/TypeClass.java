package jzfirrtl.pass.internal.intrinsics;

import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Type;

/** The types that an operand or a result may have. */
enum TypeClass {
  NONE("left out"),
  BIT("a UInt<1>"),
  CLOCK("a Clock"),
  RESET("a reset"),
  UINT("a UInt"),
  ANALOG("an Analog"),
  GROUND("a ground value"),
  DATA("passive data"),
  ANY("hardware");

  private final String description;

  TypeClass(String description) {
    this.description = description;
  }

  boolean accepts(Type type) {
    return switch (this) {
      case NONE -> type instanceof BundleType bundle && bundle.fieldCount() == 0;
      case BIT -> type.width() == 1 && type.is(GroundType.Kind.UINT);
      case CLOCK -> type.is(GroundType.Kind.CLOCK);
      case RESET -> BIT.accepts(type) || type.is(GroundType.Kind.ASYNC_RESET);
      case UINT -> type.is(GroundType.Kind.UINT);
      case ANALOG -> type.is(GroundType.Kind.ANALOG);
      case GROUND -> type instanceof GroundType && !type.has(Feature.ANALOG);
      case DATA -> ANY.accepts(type) && type.isPassive() && !type.has(Feature.ANALOG);
      case ANY -> !type.has(Feature.PROBE) && !type.has(Feature.PROPERTY);
    };
  }

  @Override
  public String toString() {
    return description;
  }
}
