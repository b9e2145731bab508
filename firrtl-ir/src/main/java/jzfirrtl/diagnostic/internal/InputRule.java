package jzfirrtl.diagnostic.internal;

import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.Rule;

/** Why a file cannot serve as an input. */
public enum InputRule implements Rule {
  INPUT_UNREADABLE("cannot read this file: %s"),
  INPUT_EMPTY("this input is empty"),
  INPUT_DAMAGED("this gzip file is %s"),
  INPUT_TOO_LARGE("this input holds more than %s MB, %s"),
  INPUT_ENCODING("this file starts as %s, but does not go on so; save it as UTF-8"),
  INPUT_NAME("this looks like %s, but is not named so; end its name in %s"),
  INPUT_KIND("this looks like %s, not %s%s");

  private final String text;

  InputRule(String text) {
    this.text = text;
  }

  @Override
  public String text() {
    return text;
  }

  /** Returns an exception to throw about a whole file. */
  public DiagnosticException in(String file, Object... arguments) {
    return new DiagnosticException(this, Location.of(file, 1, 1), arguments);
  }
}
