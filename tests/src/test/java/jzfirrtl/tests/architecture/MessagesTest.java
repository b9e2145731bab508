package jzfirrtl.tests.architecture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.Rule;
import org.junit.jupiter.api.Test;

/** Holds the manual's list of messages to the rules in the code. */
class MessagesTest {
  private static final String HEAD =
      """
      # Messages

      Every message ends with the name of its rule. [The command line](command-line.md#messages) describes their form.
      An *error* stops the compilation; a *strict* message is a warning, and an error under `--strict`.
      `…` stands for the particulars. This page is generated from the `Rule` enums by `mvn verify -Dregenerate`.
      """;

  /** The title of each section, by the package that its rules are in or under. */
  private static final List<Map.Entry<String, String>> SECTIONS =
      List.of(
          Map.entry("jzfirrtl.compiler", "Command line, linking and output"),
          Map.entry("jzfirrtl.diagnostic", "Input files"),
          Map.entry("jzfirrtl.firrtl", "FIRRTL"),
          Map.entry("jzfirrtl.ir", "Types and limits"),
          Map.entry("jzfirrtl.annotation", "Annotations"),
          Map.entry("jzfirrtl.pass", "Passes"),
          Map.entry("jzfirrtl.verilog", "Verilog"),
          Map.entry("jzfirrtl.jz", "JZ-HDL"),
          Map.entry("jzfirrtl.builder", "The builder"),
          Map.entry("jzfirrtl.lab", "The interpreter and its tools"));

  @Test
  void thePageListsEveryRule() throws IOException {
    StringBuilder page = new StringBuilder(HEAD);
    int listed = 0;
    for (Map.Entry<String, String> section : SECTIONS) {
      page.append("\n## ").append(section.getValue()).append("\n\n");
      page.append("| rule | kind | text |\n| --- | --- | --- |\n");
      List<Rule> rules = rulesUnder(section.getKey());
      rules.stream().map(MessagesTest::row).sorted().distinct().forEach(page::append);
      listed += rules.size();
    }
    assertEquals(rulesUnder("jzfirrtl").size(), listed);
    Product.assertGenerated("docs/messages.md", page.toString());
  }

  @Test
  void everyTextCanBeFilledIn() {
    Object[] arguments = Collections.nCopies(10, "x").toArray();
    for (Rule rule : rulesUnder("jzfirrtl")) {
      assertFalse(
          Diagnostic.of(rule, Location.UNKNOWN, arguments).message().isBlank(), rule.name());
    }
  }

  private static String row(Rule rule) {
    String text = rule.text().replaceAll("%(\\d\\$)?s", "…").replace("%%", "%").replace('\n', ' ');
    String kind = rule.severity().name().toLowerCase(Locale.ROOT);
    return "| `"
        + rule.name()
        + "` | "
        + kind
        + " | "
        + text.replaceAll("[|<*`\\\\]", "\\\\$0")
        + " |\n";
  }

  private static List<Rule> rulesUnder(String prefix) {
    List<Rule> rules = new ArrayList<>();
    for (JavaClass type : Product.CLASSES) {
      if (type.getName().startsWith(prefix + ".")
          && type.isAssignableTo(Rule.class)
          && type.reflect().isEnum()) {
        for (Object constant : type.reflect().getEnumConstants()) {
          rules.add((Rule) constant);
        }
      }
    }
    return rules;
  }
}
