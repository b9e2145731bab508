package jzfirrtl.diagnostic;

/** An entry of the catalogue of messages. An enum with two fields implements it. */
public interface Rule {
  /** Returns the name that a message shows in brackets. */
  String name();

  /** Returns how much the message matters. */
  Severity severity();

  /** Returns the wording, with {@code %s} for each argument. */
  String text();
}
