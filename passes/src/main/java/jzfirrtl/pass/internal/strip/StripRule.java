package jzfirrtl.pass.internal.strip;

import jzfirrtl.diagnostic.Rule;

/** What can be wrong with a choice of instances, a property or a contract. */
enum StripRule implements Rule {
  CHOICE_MALFORMED("'%s' does not select a case; write OPTION=CASE"),
  CHOICE_UNKNOWN("there is no %s '%s'; %s"),
  CHOICE_CONFLICT("option '%s' is given both '%s' and '%s'"),
  CHOICE_MISSING("no case of option '%s' is selected for '%s', and defaults are not to be used"),
  PROPERTY_NOT_ASSIGNED("the property '%s' in '%s' is never assigned"),
  PROPERTY_LOOP("the property '%s' in '%s' depends on itself"),
  PROPERTY_ASSERTION_FAILS("this property assertion is false: %s"),
  CONTRACT_DRIVES_OUTSIDE("a contract makes no hardware, so it cannot drive '%s' outside it");

  private final String text;

  StripRule(String text) {
    this.text = text;
  }

  @Override
  public String text() {
    return text;
  }
}
