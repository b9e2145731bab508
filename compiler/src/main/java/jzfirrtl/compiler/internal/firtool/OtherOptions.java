package jzfirrtl.compiler.internal.firtool;

import org.jspecify.annotations.Nullable;

/** The options of firtool that change nothing here, and those that are refused. */
final class OtherOptions {
  /** Switches for firtool's style, its own checks and reports, or for what always holds here. */
  private static final String ACCEPTED_SWITCHES =
      " add-mux-pragmas dedup-classes disable-aggressive-merge-connections disable-layer-sink"
          + " disable-wire-elimination emit-separate-always-blocks f fixup-eicg-wrapper"
          + " fuse-info-locators g inline-input-only-modules"
          + " lint-static-asserts lint-xmrs-in-design lower-annotations-no-ref-type-ports"
          + " lower-memories lower-to-core mlir-pass-statistics mlir-print-op-on-diagnostic"
          + " mlir-timing prefer-info-locators scalarize-internal-modules"
          + " select-default-for-unspecified-instance-choice strip-fir-debug-info"
          + " use-new-full-reset-flow vb-to-bv verbose-pass-executions"
          + " warn-on-unprocessed-annotations ";

  private static final String ACCEPTED_WITH_VALUE =
      " I include-dir mlir-output-format mlir-pass-statistics-display mlir-timing-display ";

  /** The names that {@code --lowering-options} takes. */
  private static final String STYLES =
      " caseInsensitiveKeywords disallowClockedAssertions disallowDeclAssignments"
          + " disallowExpressionInliningInPorts disallowLocalVariables disallowMuxInlining"
          + " disallowPackedArrays disallowPackedStructAssignments disallowPortDeclSharing"
          + " emitBindComments emitReplicatedOpsToHeader emitVerilogLocations emitWireInPorts"
          + " emittedLineLength explicitBitcast exprInEventControl fixUpEmptyModules"
          + " locationInfoStyle maximumNumberOfTermsPerExpression"
          + " mitigateVivadoArrayIndexConstPropBug noAlwaysComb omitVersionComment printDebugInfo"
          + " verifLabels wireSpillingHeuristic wireSpillingNamehintTermLimit ";

  private OtherOptions() {}

  /** Passes over the current option, or throws the reason why it cannot be ignored. */
  static void acceptOrRefuse(String name, LlvmArguments arguments) {
    if (isIn(ACCEPTED_SWITCHES, name)) {
      arguments.flag();
    } else if (isIn(ACCEPTED_WITH_VALUE, name)) {
      arguments.value();
    } else if (name.startsWith("ckg-")) {
      acceptUsualClockGate(name, arguments);
    } else if (name.equals("domain-mode")) {
      arguments.oneOf("check", "disable", "infer", "infer-all", "strip"); // Domains do not parse.
    } else {
      String reason = whyRefused(name);
      throw reason == null
          ? FirtoolRule.FIRTOOL_UNKNOWN_OPTION.fault(arguments.word(), "; see firtool --help")
          : arguments.refusal(reason);
    }
  }

  static void checkStyle(String style) {
    int equals = style.indexOf('=');
    if (!isIn(STYLES, equals < 0 ? style : style.substring(0, equals))) {
      throw FirtoolRule.FIRTOOL_UNKNOWN_OPTION.fault(style, " in --lowering-options");
    }
  }

  private static void acceptUsualClockGate(String name, LlvmArguments arguments) {
    String usual =
        switch (name) {
          case "ckg-name" -> "EICG_wrapper";
          case "ckg-input" -> "in";
          case "ckg-output" -> "out";
          case "ckg-enable" -> "en";
          case "ckg-test-enable" -> "test_en";
          default -> throw FirtoolRule.FIRTOOL_UNKNOWN_OPTION.fault(arguments.word(), "");
        };
    if (!arguments.value().equals(usual)) {
      throw arguments.refusal("the clock gate is EICG_wrapper(in, test_en, en, out); wrap yours");
    }
  }

  private static @Nullable String whyRefused(String name) {
    if (name.startsWith("mlir-") || name.startsWith("ir-") || name.endsWith("-mlir")) {
      return "it has no MLIR; jzfirrtl --emit firrtl and --dump-after show its own IR";
    }
    if (name.endsWith("-pass-plugin")) {
      return "its passes are written in Java, and loaded by jzfirrtl --pass-path";
    }
    if (name.startsWith("hgldd-") || name.equals("emit-hgldd")) {
      return "it writes no HGLDD";
    }
    return switch (name) {
      case "parse-only", "emit-bytecode", "split-input-file", "verify-diagnostics" ->
          "it has no MLIR";
      case "btor2", "symbolic-values" -> "it writes only Verilog for synthesis and simulation";
      case "blackbox-path" -> "it looks for black boxes in the working folder";
      case "emit-all-bind-files" -> "only public modules have bind files";
      case "no-views", "grand-central-companion-mode" -> "each view becomes an interface";
      case "probes-to-signals" -> "probes become hierarchical names";
      case "skip-domain" -> "it has no domains";
      case "output-error-diagnostics" -> "jzfirrtl --diagnostics json writes its own format";
      case "print-options", "print-all-options" -> "it does not list the options in effect";
      default -> null;
    };
  }

  private static boolean isIn(String names, String name) {
    return !name.contains(" ") && names.contains(" " + name + " ");
  }
}
