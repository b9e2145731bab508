package jzfirrtl.pass.internal.layers;

import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.Severity;

/** Why layers cannot be lowered as asked. */
enum LayerRule implements Rule {
  LAYER_OPTION_UNKNOWN(Severity.WARNING, "there is no layer '%s' to %s"),
  LAYER_OPTION_CONFLICT(Severity.ERROR, "the layer '%s' is both enabled and disabled"),
  LAYER_DISABLED_BUT_NEEDED(Severity.ERROR, "module '%s' needs the layer '%s', which is disabled"),
  LAYER_BIND_UNDER_BIND(
      Severity.WARNING,
      "module '%s' has blocks of a bind layer and is instantiated in one; SystemVerilog allows no"
          + " bind under a bind, so make one of the layers inline");

  private final Severity severity;
  private final String text;

  LayerRule(Severity severity, String text) {
    this.severity = severity;
    this.text = text;
  }

  @Override
  public Severity severity() {
    return severity;
  }

  @Override
  public String text() {
    return text;
  }
}
