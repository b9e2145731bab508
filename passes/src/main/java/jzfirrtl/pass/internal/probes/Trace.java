package jzfirrtl.pass.internal.probes;

import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import org.jspecify.annotations.Nullable;

/** Where a probe leads, as seen from one module. */
sealed interface Trace {
  /** To a signal of this module. */
  record Signal(Expr value, boolean writable) implements Trace {
    /** Returns what tells this signal from others: its slot, if it has one. */
    Object key() {
      return value instanceof Ref ref ? Integer.valueOf(ref.slot()) : value;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Signal that && key().equals(that.key());
    }

    @Override
    public int hashCode() {
      return key().hashCode();
    }
  }

  /** On inside an instance. */
  record Down(Decl instance, ModuleDef module, Trace rest) implements Trace {}

  /** On in the module that this layer's module was taken from. */
  record Up(ModuleDef module, Trace rest) implements Trace {}

  /** To a probe port of this external module. */
  record External(Decl port) implements Trace {}

  /** To whatever an instance of this module is given for an input port. */
  record Input(int port) implements Trace {}
}
