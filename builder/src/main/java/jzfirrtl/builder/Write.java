package jzfirrtl.builder;

import org.jspecify.annotations.Nullable;

/**
 * New contents for a run of bits.
 *
 * @param mask as wide as the bits, with a 1 for each that is written; null if all are
 */
record Write(int offset, Value bits, @Nullable Value mask) {
  Write movedBy(int distance) {
    return new Write(offset + distance, bits, mask);
  }

  /** Passes on to a target what falls on its bits, which stand at {@code start}. */
  void sendPart(Target target, int start, int width, Assignments assignments) {
    int from = Math.max(start - offset, 0);
    int to = Math.min(start + width - offset, bits.width());
    if (from < to) {
      Value maskPart = mask == null ? null : mask.slice(from, to);
      target.accept(new Write(offset + from - start, bits.slice(from, to), maskPart), assignments);
    }
  }

  /** Returns this write moved up by a variable amount, and cut to a width. */
  Write shiftedBy(Value amount, int width) {
    Value written = mask == null ? Const.of(-1, Shape.unsigned(bits.width())) : mask;
    Shape shape = Shape.unsigned(width);
    return new Write(
        0,
        Arithmetic.fit(bits.asUnsigned().shiftLeft(offset).shiftLeft(amount), shape),
        Arithmetic.fit(written.shiftLeft(offset).shiftLeft(amount), shape));
  }

  /** Returns what this write makes of an earlier value. */
  Value over(Value earlier) {
    int end = offset + bits.width();
    Value middle = bits;
    if (mask != null) {
      middle = earlier.slice(offset, end).and(mask.not()).or(bits.asUnsigned().and(mask));
    }
    if (bits.width() < earlier.width()) {
      middle = Value.cat(earlier.slice(0, offset), middle, earlier.slice(end, earlier.width()));
    }
    return Arithmetic.fit(middle, earlier.shape());
  }
}
