package jzfirrtl.lab.internal.sim;

import org.jspecify.annotations.Nullable;

/** One word of a register or a latch. */
final class Flop {
  /** Names the word, so that the same one can be found in another version of the circuit. */
  final String key;

  final Cell output;

  /** A latch's clock is constant. */
  Cell clock = Cell.constant(0);

  Cell next;

  /** While this is high the word follows {@link #loaded}: an asynchronous reset or a latch. */
  Cell load = Cell.constant(0);

  Cell loaded = load;
  @Nullable Long powerUp;

  Flop(String key, int width) {
    this.key = key;
    this.output = new Cell(Cell.Kind.STATE, width, 0, Cell.NO_OPERANDS).holding(this);
    this.next = output;
  }

  /** Makes the words of a register or a latch, and returns their outputs. */
  static Bits declare(String name, int width) {
    return Bits.of(
        width, i -> new Flop(name + ':' + width + ':' + i, Bits.wordWidth(width, i)).output);
  }

  static Flop of(Cell output) {
    return output.payload(Flop.class);
  }

  /** Makes a register that loads a value on the edges at which the enable is high. */
  static Bits register(String name, Cell clock, Cell enable, Bits value) {
    Bits outputs = declare(name, value.width);
    for (int i = 0; i < outputs.words.length; i++) {
      Flop flop = of(outputs.words[i]);
      flop.clock = clock;
      flop.next = Cell.mux(enable, value.word(i), flop.output);
    }
    return outputs;
  }

  static Bits latch(String name, Cell enable, Bits value) {
    Bits outputs = declare(name, value.width);
    for (int i = 0; i < outputs.words.length; i++) {
      Flop flop = of(outputs.words[i]);
      flop.load = enable;
      flop.loaded = value.word(i);
    }
    return outputs;
  }
}
