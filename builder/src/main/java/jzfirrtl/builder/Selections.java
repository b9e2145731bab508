package jzfirrtl.builder;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Types;
import jzfirrtl.ir.internal.Limits;
import org.jspecify.annotations.Nullable;

/** The operations that pick and join bits, and that can be assigned through. */
final class Selections {
  private Selections() {}

  static Value reinterpret(Value value, Shape shape) {
    return moved(Arithmetic.fit(value, shape), value, 0);
  }

  static Value bit(Value value, int index) {
    int position = index < 0 ? index + value.width() : index;
    if (position < 0 || position >= value.width()) {
      throw new IndexOutOfBoundsException("there is no bit " + index + " in " + value.shape());
    }
    return run(value, position, position + 1);
  }

  static Value slice(Value value, @Nullable Integer start, @Nullable Integer stop, int step) {
    if (step == 0) {
      throw new IllegalArgumentException("the step of a slice cannot be 0");
    }
    int width = value.width();
    int lowest = step > 0 ? 0 : -1;
    int highest = lowest + width;
    int from = start == null ? (step > 0 ? lowest : highest) : bound(start, width, lowest);
    int to = stop == null ? (step > 0 ? highest : lowest) : bound(stop, width, lowest);
    if (step == 1) {
      if (from > to) {
        throw new IndexOutOfBoundsException(
            "a slice starts at " + from + ", above its stop " + to + "; the low bit comes first");
      }
      return run(value, from, to);
    }
    List<Value> bits = new ArrayList<>();
    for (long i = from; step > 0 ? i < to : i > to; i += step) {
      bits.add(run(value, (int) i, (int) i + 1));
    }
    return cat(bits);
  }

  private static int bound(int index, int width, int lowest) {
    return Math.min(Math.max(index < 0 ? index + width : index, lowest), lowest + width);
  }

  static Value rotateRight(Value value, long amount) {
    int split = value.width() == 0 ? 0 : Math.floorMod(amount, value.width());
    return Value.cat(run(value, split, value.width()), run(value, 0, split));
  }

  static Value replicate(Value value, int count) {
    if (count < 0 || (long) count * value.width() > Limits.WIDTH) {
      throw new IllegalArgumentException(value + " cannot be replicated " + count + " times");
    }
    if (count <= 1) {
      return count == 0 ? Const.of(0, 0) : Primitive.of(Op.AS_UINT, value);
    }
    Value half = replicate(value, count / 2);
    return join(count % 2 == 0 ? List.of(half, half) : List.of(half, half, value));
  }

  static Value part(Value value, long offset, int width) {
    checkWidth(width);
    return slice(value, clamp(offset), clamp(offset + width), 1);
  }

  private static int clamp(long index) {
    return (int) Math.max(Integer.MIN_VALUE, Math.min(index, Integer.MAX_VALUE));
  }

  static Value part(Value value, Value offset, int width, int stride) {
    checkWidth(width);
    if (stride == 0) {
      throw new IllegalArgumentException("a word that is selected must have at least one bit");
    }
    Arithmetic.unsigned(offset, "an offset");
    Value amount = stride == 1 ? offset : offset.mul(stride);
    Value read = Arithmetic.fit(value.shiftRight(amount), Shape.unsigned(width));
    Target target = value.target();
    if (target == null) {
      return read;
    }
    // A write shifts left, and would be enormous if it took the whole of a wide offset.
    Value shortAmount = amount.slice(0, Types.indexWidth(Math.max(1, value.width())));
    return new Alias(
        read,
        (write, assignments) ->
            assignments.when(
                amount.lt(value.width()),
                () ->
                    write
                        .shiftedBy(shortAmount, value.width())
                        .sendPart(target, 0, value.width(), assignments)));
  }

  private static void checkWidth(int width) {
    if (width < 0) {
      throw new IllegalArgumentException("a selection cannot have " + width + " bits");
    }
  }

  static Value cat(List<? extends ValueLike> likes) {
    List<Value> parts = new ArrayList<>();
    List<Target> targets = new ArrayList<>();
    for (ValueLike like : likes) {
      Value part = like.asValue();
      Target target = part.target();
      if (part.width() > 0) {
        parts.add(part);
        if (target != null) {
          targets.add(target);
        }
      }
    }
    if (targets.size() < parts.size()) {
      return join(parts);
    }
    return parts.isEmpty() ? Const.of(0, 0) : new Alias(join(parts), spread(parts, targets));
  }

  private static Target spread(List<Value> parts, List<Target> targets) {
    return (write, assignments) -> {
      int start = 0;
      for (int i = 0; i < parts.size(); i++) {
        write.sendPart(targets.get(i), start, parts.get(i).width(), assignments);
        start += parts.get(i).width();
      }
    };
  }

  /** Concatenates in a balanced tree, the first part lowest. */
  private static Value join(List<Value> parts) {
    if (parts.size() == 1) {
      return Arithmetic.fit(parts.get(0), Shape.unsigned(parts.get(0).width()));
    }
    Value low = join(parts.subList(0, parts.size() / 2));
    Value high = join(parts.subList(parts.size() / 2, parts.size()));
    if (low.width() == 0 || high.width() == 0) {
      return low.width() == 0 ? high : low;
    }
    return Primitive.of(Op.CAT, high, low);
  }

  private static Value run(Value value, int start, int stop) {
    if (start == stop) {
      return Const.of(0, 0);
    }
    Value read =
        stop - start == value.width()
            ? Arithmetic.fit(value, Shape.unsigned(value.width()))
            : Primitive.of(List.of(value), exprs -> Prim.bits(exprs.get(0), stop - 1, start));
    return moved(read, value, start);
  }

  /** Makes a value assignable if its base is, in which its bits stand from an offset. */
  private static Value moved(Value read, Value base, int offset) {
    Target target = base.target();
    return target == null
        ? read
        : new Alias(
            read, (write, assignments) -> target.accept(write.movedBy(offset), assignments));
  }
}
