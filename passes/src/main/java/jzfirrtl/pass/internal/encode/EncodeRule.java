package jzfirrtl.pass.internal.encode;

import jzfirrtl.diagnostic.Rule;

/** What can be wrong with a binary point. */
enum EncodeRule implements Rule {
  POINT_NOT_INFERRED(
      "the binary point of '%s' cannot be inferred from what is connected to it; give it one"),
  POINT_OUT_OF_RANGE(
      "the binary point of this value grows beyond every limit; fix it with 'setp' or in a type");

  private final String text;

  EncodeRule(String text) {
    this.text = text;
  }

  @Override
  public String text() {
    return text;
  }
}
