package jzfirrtl.pass.internal.wiring;

import jzfirrtl.diagnostic.Rule;

/** Why a signal cannot be carried where an annotation wants it. */
enum WiringRule implements Rule {
  WIRING_SOURCE("the pin '%s' %s"),
  WIRING_TYPE("'%s' cannot be wired to the pin '%s': %s"),
  WIRING_PORT("'%s' needs a new port on '%s', %s"),
  WIRING_LAYER("'%s' cannot be carried out of a layer block"),
  FULL_RESET_SIGNAL("'%s' cannot be a full reset: %s"),
  FULL_RESET_DOMAINS(
      "module '%s' is instantiated under different kinds of full reset; use a module for each, or"
          + " exclude it"),
  PRESET_TYPE("'%s' cannot be a preset: it is %s, not an AsyncReset"),
  PRESET_MIXED("'%s' is a preset in some instances of '%s' and a reset in others"),
  PRESET_VALUE(
      "the register '%s' is preset, so it needs a reset value made of its module's literals");

  private final String text;

  WiringRule(String text) {
    this.text = text;
  }

  @Override
  public String text() {
    return text;
  }
}
