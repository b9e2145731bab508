package jzfirrtl.builder;

import java.util.List;

/**
 * What the name of a clock domain means in one place.
 *
 * @param controls the resets and enables that were inserted around it, innermost first
 */
record Timing(ClockDomain domain, List<Control> controls) {
  record Control(Signal signal, boolean isReset) {}

  /** Returns what a register loads, given what its statements would have it load. */
  Value next(Signal register, Value assigned) {
    Value next = assigned;
    for (Control control : controls) {
      if (!control.isReset) {
        next = Value.mux(control.signal, next, register);
      } else if (register.isReset()) {
        next = Value.mux(control.signal, register.init(), next);
      }
    }
    return next;
  }

  /** Returns a condition that also needs every inserted enable. */
  Value enabled(Value condition) {
    Value all = condition;
    for (Control control : controls) {
      if (!control.isReset) {
        all = all.and(control.signal);
      }
    }
    return all;
  }
}
