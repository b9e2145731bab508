package jzfirrtl.jz.internal.rule;

import jzfirrtl.diagnostic.Rule;

/** The messages about how a file is written, and about which files it names. */
public enum SyntaxRule implements Rule {
  SYNTAX_ERROR("%s"),
  COMMENT_IN_TOKEN("a comment may not stand inside a name or a number"),
  COMMENT_NESTED_BLOCK("block comments do not nest"),
  DIRECTIVE_INVALID_CONTEXT("%s is not allowed here"),
  KEYWORD_AS_IDENTIFIER("'%s' is reserved; choose another name"),
  ID_SYNTAX_INVALID(
      "a name is at most 255 ASCII letters, digits and '_', and starts with no digit"),
  ID_SINGLE_UNDERSCORE("'_' only marks an unconnected port in @new or @top"),
  IF_COND_MISSING_PARENS("the condition needs parentheses"),
  CONTROL_FLOW_OUTSIDE_BLOCK("%s belongs in an ASYNCHRONOUS or SYNCHRONOUS block"),
  UNARY_ARITH_MISSING_PARENS("write a sign in parentheses, as in (%sx)"),
  LIT_UNSIZED("a literal needs a width, as in 8%s"),
  LIT_DECIMAL_HAS_XZ("x and z are allowed only in binary literals"),
  LIT_INVALID_DIGIT_FOR_BASE("%s is not a binary, decimal or hexadecimal literal"),
  LIT_UNDERSCORE_AT_EDGES("the digits of a literal may not start or end with '_'"),
  RPT_COUNT_INVALID("@repeat needs a positive integer"),
  RPT_NO_MATCHING_END("this @repeat has no @end"),
  FEATURE_NESTED("%s may not stand inside another @feature"),
  CHECK_INVALID_PLACEMENT("%s may not stand inside a @feature"),
  TEMPLATE_NESTED_DEF("%s may not stand inside another template"),
  TEMPLATE_FORBIDDEN_DECL("a template may not declare a %s block; use @scratch or a parameter"),
  TEMPLATE_FORBIDDEN_BLOCK_HEADER("a template holds statements, not a whole %s block"),
  TEMPLATE_FORBIDDEN_DIRECTIVE("%s is not allowed in a template"),
  TEMPLATE_SCRATCH_OUTSIDE("%s is allowed only in a template"),
  TEMPLATE_APPLY_OUTSIDE_BLOCK("%s belongs in an ASYNCHRONOUS or SYNCHRONOUS block"),
  BLACKBOX_BODY_DISALLOWED("a blackbox has only PORT and CONST blocks, not %s"),
  PROJECT_MISSING_ENDPROJ("the project has no @endproj"),
  PROJECT_MULTIPLE_PER_FILE("a file has at most one @project"),
  TB_WRONG_TOOL("@testbench blocks are not supported; keep them in a file of their own"),
  SIM_WRONG_TOOL("@simulation blocks are not supported; keep them in a file of their own"),
  IMPORT_OUTSIDE_PROJECT("%s belongs directly after @project"),
  IMPORT_NOT_AT_PROJECT_TOP("@import comes before everything else in the project"),
  IMPORT_FILE_MULTIPLE_TIMES("'%s' has been read already"),
  IMPORT_FILE_HAS_PROJECT("an imported file may not have a @project"),
  IMPORT_FILE_NOT_FOUND("cannot read '%s'"),
  PATH_INVALID("'%s' is not a path"),
  PATH_ABSOLUTE_FORBIDDEN("'%s' is absolute; use a relative path or --allow-absolute-paths"),
  PATH_TRAVERSAL_FORBIDDEN("'%s' has '..' in it; use --allow-traversal to permit that"),
  PATH_OUTSIDE_SANDBOX("'%s' is outside the sandbox; add its folder with --sandbox-root"),
  PATH_SYMLINK_ESCAPE("'%s' leaves the sandbox through a symbolic link"),
  LIMIT_EXCEEDED("%s is over the limit of %s");

  private final String text;

  SyntaxRule(String text) {
    this.text = text;
  }

  @Override
  public String text() {
    return text;
  }
}
