package jzfirrtl.firrtl.internal;

/**
 * What only some versions of FIRRTL have. Versions are written here as three digits: 410 is 4.1.0.
 * 5.1.0 was never released, but is what tools wrote while 6.0.0 was drafted.
 */
public enum Construct {
  FIXED_POINT("a fixed-point type", 0, 0, 200, "use SInt"),
  VALID_IF("'validif'", 0, 0, 200, "use 'mux', or 'when' and 'invalidate'"),
  PARTIAL_CONNECT("the partial connect '<-'", 0, 0, 200, "connect the fields one by one"),
  WRAPPING_SHIFT("'dshlw'", 0, 0, 300, "use 'dshl' and 'tail'"),
  ARROW_CONNECT("the connect '<='", 0, 0, 300, "write 'connect a, b'"),
  IS_INVALID("'is invalid'", 0, 0, 300, "write 'invalidate a'"),
  REG_WITH("'reg ... with'", 0, 0, 300, "use 'regreset'"),
  STRING_INTEGER("an integer in quotes", 0, 0, 300, "write it like 0h2a"),
  ENCODED_PARAMETER("a radix outside a literal", 0, 0, 300, "write the number in decimal"),
  ONE_BIT_SHIFT("a 'shr' that leaves at least one bit", 0, 0, 400, "use 'pad'"),
  OPTIONAL_COMMAS("leaving out commas", 0, 0, 400, "add them"),
  PRIVATE_MAIN("a main module that is not public", 0, 0, 400, "write 'public module'"),
  UNINFERRED_MAIN(
      "a port of the main module that is left to inference", 0, 0, 400, "give its type"),
  TRUNCATION("a connect that cuts bits off", 0, 0, 300, "use 'tail'"),
  EXTERNAL_RESET(
      "a port of type Reset on an external module", 0, 0, 400, "use UInt<1> or AsyncReset"),
  EXTERNAL_UNKNOWN_WIDTH(
      "a port without a width on an external module", 0, 0, 100, "give it a width"),
  INTRINSIC_MODULE("'intmodule'", 120, 0, 400, "use an 'intrinsic(...)' expression"),
  INPUT_PROBE("an input probe", 200, 0, 400, "pass probes up the hierarchy only"),
  REF_STATEMENT("'ref'", 200, 0, 400, "the ABI's macros name an external module's probes"),
  GROUP("an optional group", 320, 320, 400, "use 'layer' and 'layerblock'"),
  INLINE_ANNOTATIONS("an inline annotation", 120, 0),
  CONST("'const'", 200, 0),
  PROBE("a probe", 200, 0),
  CONNECT("'connect' or 'invalidate'", 230, 230),
  REGRESET("'regreset'", 230, 230),
  RADIX_INTEGER("an integer with a radix", 240, 240),
  LITERAL_IDENTIFIER("a name in backquotes", 300, 0),
  ENUM("an enumeration", 300, 0),
  PROPERTY("a property", 310, 310),
  PUBLIC_MODULE("'public'", 330, 330),
  LAYER("a layer", 330, 330),
  COLOURED_PROBE("a probe with a layer", 400, 330),
  ENABLE_LAYER("'enablelayer'", 400, 400),
  INTRINSIC("an intrinsic", 400, 400),
  CHECK_ARGUMENTS("an argument to the message of 'assert' or 'assume'", 400, 400),
  LIST("a list property", 400, 330),
  INTEGER_OPERATION("arithmetic on properties", 400, 400),
  FORMAL("'formal'", 400, 400),
  INLINE_LAYER("an inline layer", 410, 410),
  SUBSTITUTION("a substitution in a format string", 500, 500),
  FORMAT_WIDTH("a width in a format string", 500, 0),
  CLASS("a class or an object", 600, 510),
  NEWER_PROPERTY("a Bool, Double, Path or AnyRef property", 600, 510),
  PROPERTY_LOGIC("'propassert', or an operation on Bool or String properties", 600, 510),
  FILE_OUTPUT("'fprintf' or 'fflush'", 600, 510),
  VARIADIC_CAT("'cat' of other than two operands", 600, 510),
  AS_RESET("'asReset'", 600, 510),
  EXTERNAL_LAYERS("a layer on an external module", 600, 510),
  SIMULATION("'simulation'", 700, 510),
  INSTANCE_CHOICE("an option or an instance choice", 700, 510),
  CONTRACT("a contract", 700, 510);

  private static final int NEVER = 99_900;

  private final String description;
  private final int since;
  private final int readSince;
  private final int until;
  private final String advice;

  Construct(String description, int since, int readSince) {
    this(description, since, readSince, NEVER, "");
  }

  Construct(String description, int since, int readSince, int until, String advice) {
    this.description = description;
    this.since = since;
    this.readSince = readSince;
    this.until = until;
    this.advice = advice;
  }

  /** Returns what a message calls it. */
  public String description() {
    return description;
  }

  /** Returns what to do in a version that has dropped it. */
  public String advice() {
    return advice;
  }

  /** Returns the first version that has it. */
  public Version since() {
    return version(since);
  }

  /** Returns the first version that no longer has it. */
  public Version until() {
    return version(until);
  }

  /** Returns whether Chisel 6 wrote it, in files that it marked 3.3.0. */
  public boolean isWrittenByChisel6() {
    return this == CLASS || this == NEWER_PROPERTY;
  }

  Version readSince() {
    return version(readSince);
  }

  private static Version version(int digits) {
    return new Version(digits / 100, digits / 10 % 10, digits % 10);
  }
}
