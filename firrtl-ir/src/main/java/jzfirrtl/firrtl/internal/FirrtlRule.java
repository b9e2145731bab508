package jzfirrtl.firrtl.internal;

import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.Severity;

/** What is wrong with a FIRRTL file. */
public enum FirrtlRule implements Rule {
  NOT_FIRRTL("this is not FIRRTL text: %s"),
  BAD_VERSION("the version line must read like 'FIRRTL version 4.0.0', with nothing after it"),
  UNKNOWN_VERSION("FIRRTL %s is newer than this compiler, which reads up to %s"),
  NEEDS_NEWER_VERSION("%s needs FIRRTL %s or later, but this file is %s"),
  AHEAD_OF_VERSION(Severity.STRICT, "%s is specified only from FIRRTL %s, but this file is %s"),
  REMOVED_IN_VERSION("%s is not allowed from FIRRTL %s on, and this file is %s; %s"),
  UNEXPECTED_TEXT("expected %s, but found %s"),
  BAD_CHARACTER("%s cannot appear here"),
  UNTERMINATED("this %s is never closed"),
  BAD_INDENTATION("this line is not indented like the others of its block"),
  UNEVEN_INDENTATION(Severity.STRICT, "indent this line like the one before it in its module"),
  TAB_INDENTATION("indentation must consist of spaces, not tabs"),
  UNKNOWN_STATEMENT("%s does not start %s"),
  EMPTY_BRANCH("this branch has no statement; indent what belongs to it, or write 'skip'"),
  LATE_PORT("ports must come first in a module, before any statement"),
  NESTED_TOO_DEEPLY("this is nested more than %s levels deep; name a part of it"),
  BAD_NUMBER("%s is not %s"),
  BAD_WORD("expected %s, but found '%s'"),
  DUPLICATE_NAME("there already is %s named '%s'"),
  UNDECLARED_NAME("'%s' is not declared; a declaration must come before its uses"),
  OUT_OF_SCOPE("'%s' cannot be used outside the block that declares it"),
  NOT_A_VALUE("'%s' names a statement, which has no value"),
  UNKNOWN_NAME("there is no %s named '%s'"),
  NO_MAIN_MODULE("circuit '%s' needs a module of that name"),
  RECURSIVE_INSTANCE("a module cannot contain itself: %s"),
  UNINFERRED_PORT("port '%s' of %s module must have %s"),
  MISPLACED_INPUT_PROBE("port '%s' of %s module cannot take a probe in"),
  MISPLACED("%s is not allowed %s"),
  MISSING_LINE("%s needs a line '%s'"),
  DEFNAME_CLASH("the defname '%s' %s"),
  BAD_TYPE("%s cannot be of type %s: %s"),
  WRONG_TYPE("%s must be %s, but '%s' is %s"),
  NOT_A_REFERENCE("%s must be %s, not '%s'"),
  TYPE_MISMATCH("'%s' of type %s cannot take '%s' of type %s"),
  NOT_CONNECTABLE("'%s' holds %s, so it cannot be connected; use %s"),
  NOT_A_SINK("'%s' cannot be driven: it is %s"),
  NOT_A_SOURCE("'%s' is a sink with flipped fields, so it cannot be the source of a connect"),
  ATTACH_WIDTHS("attached nets must have one width, but '%s' has %s bit(s) and '%s' has %s"),
  NOT_CONSTANT("'%s' is const, but %s is not"),
  BAD_PROBE_TARGET("'%s' cannot be the target of '%s': it is %s"),
  LAYER_DRIVES_OUTSIDE("a layer block cannot drive '%s', which is declared outside it"),
  LAYER_NOT_ENABLED("%s needs layer '%s', which is not enabled here"),
  LAYER_NOT_KNOWN("external module '%s' uses layer '%s', so it must declare 'knownlayer %2$s'"),
  PROBE_COLOUR("'%s' is defined only where layer '%s' is enabled, so its type needs that layer"),
  MATCH_NOT_EXHAUSTIVE("this match has no branch for variant '%s'"),
  PROPERTY_OPERANDS("'%s' takes %s operands"),
  PROPERTY_NOT_A_SOURCE("property '%s' is a sink here, so it cannot be read; use its value"),
  PROPERTY_ASSIGNED_TWICE("property '%s' is assigned more than once"),
  BAD_FORMAT("a format string cannot hold '%s'; it may hold %s"),
  FORMAT_ARGUMENTS("the format string has %s placeholder(s), but %s argument(s) follow it"),
  CHOICE_PORTS_DIFFER("module '%s' must have the same ports as the default, '%s'"),
  NOT_IN_VERSION("%s cannot be written in FIRRTL %s; %s"),
  PROBES_BECOME_PORTS(Severity.WARNING, "FIRRTL %s has no probes, so they become ordinary ports"),
  DROPPED_IN_VERSION(Severity.WARNING, "%s is left out of FIRRTL %s; %s");

  private final Severity severity;
  private final String text;

  FirrtlRule(String text) {
    this(Severity.ERROR, text);
  }

  FirrtlRule(Severity severity, String text) {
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
