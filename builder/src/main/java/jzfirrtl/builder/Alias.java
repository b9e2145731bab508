package jzfirrtl.builder;

/** A value made of the bits of assignable ones, which passes an assignment on to them. */
final class Alias extends Value {
  private final Value plain;
  private final Target target;

  Alias(Value value, Target target) {
    super(value.shape());
    this.plain = value.plain();
    this.target = target;
  }

  @Override
  Value plain() {
    return plain;
  }

  @Override
  Target target() {
    return target;
  }
}
