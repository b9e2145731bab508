package jzfirrtl.builder;

import java.util.Map;

/** A part of a design: a class with signals for fields, whose logic is made on demand. */
public interface Elaboratable {
  /** Makes the logic, most often as a {@link ModuleBuilder}. It is called once for each build. */
  Fragment elaborate();

  /** As {@link #withReset(String, ValueLike)}, for the domain {@code sync}. */
  default Fragment withReset(ValueLike reset) {
    return withReset(ClockDomain.SYNC, reset);
  }

  /**
   * Returns this part with one more synchronous reset for its registers in a domain, at every
   * depth: Amaranth's {@code ResetInserter}. Memories and signals without reset are not affected.
   */
  default Fragment withReset(String domain, ValueLike reset) {
    return Transformed.controlled(this, domain, reset.asValue(), /* isReset= */ true);
  }

  /** As {@link #withEnable(String, ValueLike)}, for the domain {@code sync}. */
  default Fragment withEnable(ValueLike enable) {
    return withEnable(ClockDomain.SYNC, enable);
  }

  /**
   * Returns this part with its registers and memory ports in a domain halted while a value is 0:
   * Amaranth's {@code EnableInserter}. That halts resets inserted before, but not the domain's own.
   */
  default Fragment withEnable(String domain, ValueLike enable) {
    return Transformed.controlled(this, domain, enable.asValue(), /* isReset= */ false);
  }

  /** Returns this part with its domain {@code sync} being the given one outside. */
  default Fragment withDomain(String domain) {
    return withDomains(Map.of(ClockDomain.SYNC, domain));
  }

  /** Returns this part with domains renamed, from inside to outside: {@code DomainRenamer}. */
  default Fragment withDomains(Map<String, String> names) {
    return Transformed.renamed(this, names);
  }
}
