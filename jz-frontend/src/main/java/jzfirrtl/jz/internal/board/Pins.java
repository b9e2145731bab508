package jzfirrtl.jz.internal.board;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.jz.internal.elaborate.Design;
import jzfirrtl.jz.internal.rule.ProjectRule;
import jzfirrtl.jz.internal.rule.Refusal;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.rule.ValueRule;
import jzfirrtl.jz.internal.syntax.Direction;
import jzfirrtl.jz.internal.syntax.Expression;
import jzfirrtl.jz.internal.syntax.ProjectSyntax;
import jzfirrtl.jz.internal.syntax.Setting;
import org.jspecify.annotations.Nullable;

/** Checks the PIN blocks and MAP of a project. */
final class Pins {
  private static final Set<String> SINGLE_ENDED =
      Set.of("LVTTL", "LVCMOS33", "LVCMOS25", "LVCMOS18", "LVCMOS15", "LVCMOS12", "PCI33");

  /** These can be terminated, and each has a differential form with the prefix DIFF_. */
  private static final Set<String> REFERENCED =
      Set.of(
          "SSTL25_I",
          "SSTL25_II",
          "SSTL18_I",
          "SSTL18_II",
          "SSTL15",
          "SSTL135",
          "HSTL18_I",
          "HSTL18_II",
          "HSTL15_I",
          "HSTL15_II");

  private static final Set<String> DIFFERENTIAL =
      Set.of(
          "LVDS25",
          "LVDS33",
          "BLVDS25",
          "EXT_LVDS25",
          "TMDS33",
          "RSDS",
          "MINI_LVDS",
          "PPDS",
          "SUB_LVDS",
          "SLVS",
          "LVPECL33");
  private static final Set<String> ATTRIBUTES =
      Set.of("standard", "drive", "mode", "term", "pull", "width", "fclk", "pclk", "reset");

  private final ProjectSyntax project;
  private final Design design;
  private final Reporter reporter;
  private final Map<String, ProjectSyntax.Attributed> declared = new HashMap<>();
  private final Map<String, Pin> pins = new LinkedHashMap<>();

  Pins(ProjectSyntax project, Design design, Reporter reporter) {
    this.project = project;
    this.design = design;
    this.reporter = reporter;
    for (ProjectSyntax.Attributed entry : project.pins()) {
      ProjectSyntax.Attributed other = declared.putIfAbsent(entry.name(), entry);
      if (other != null) {
        reporter.report(
            other.direction() == entry.direction()
                ? ProjectRule.PIN_DUP_NAME_WITHIN_BLOCK
                : ProjectRule.PIN_DECLARED_MULTIPLE_BLOCKS,
            entry.at(),
            entry.name());
      } else {
        reporter.attempt(() -> pins.put(entry.name(), pin(entry)));
      }
    }
    for (Pin pin : pins.values()) {
      for (String leg : pin.isDifferential() ? List.of("_p", "_n") : List.<String>of()) {
        if (isDeclared(pin.name() + leg)) {
          reporter.report(
              ProjectRule.PIN_DUP_NAME_WITHIN_BLOCK, pin.syntax().at(), pin.name() + leg);
        }
      }
    }
    map();
  }

  Collection<Pin> all() {
    return pins.values();
  }

  /** Returns whether a pin has this name, though its declaration may have been refused. */
  boolean isDeclared(String name) {
    return declared.containsKey(name);
  }

  @Nullable Pin find(String name) {
    return pins.get(name);
  }

  /** Returns a number that is written plainly or as a constant, or zero for anything else. */
  static BigDecimal number(Expression value, Design design, Rule rule) {
    if (value instanceof Expression.Real real) {
      return real.value();
    }
    return value instanceof Expression.Unary || value instanceof Expression.Name
        ? BigDecimal.ZERO
        : new BigDecimal(design.index(value, rule));
  }

  private Pin pin(ProjectSyntax.Attributed entry) {
    for (Setting attribute : entry.attributes()) {
      if (!ATTRIBUTES.contains(attribute.name().toLowerCase(Locale.ROOT))) {
        reporter.report(ProjectRule.PIN_UNKNOWN_ATTRIBUTE, attribute.at(), attribute.name());
      }
    }
    boolean isDifferential =
        word(entry, "mode", ProjectRule.PIN_MODE_INVALID, "SINGLE", "DIFFERENTIAL")
            .equals("DIFFERENTIAL");
    String pull = word(entry, "pull", ProjectRule.PIN_PULL_INVALID, "NONE", "UP", "DOWN");
    boolean isTerminated =
        word(entry, "term", ProjectRule.PIN_TERM_INVALID, "OFF", "ON").equals("ON");
    String standard = standard(entry, isDifferential);
    if (entry.direction() == Direction.OUT && !pull.equals("NONE")) {
      reporter.report(ProjectRule.PIN_PULL_ON_OUTPUT, entry.at());
    }
    if (isTerminated && !isDifferential && !REFERENCED.contains(standard)) {
      reporter.report(ProjectRule.PIN_TERM_INVALID_FOR_STANDARD, entry.at(), standard);
    }
    if (isTerminated && entry.direction() == Direction.OUT) {
      reporter.report(ProjectRule.PIN_TERM_ON_OUTPUT, entry.at());
    }
    String drive = drive(entry, isDifferential);
    Expression size = entry.size();
    int lanes = size == null ? 1 : design.size(size, ProjectRule.PIN_BUS_WIDTH_INVALID);
    return new Pin(
        entry,
        lanes,
        ratio(entry, isDifferential),
        isDifferential,
        standard,
        drive,
        pull,
        isTerminated,
        new TreeMap<>());
  }

  /** Returns the word that an attribute has; the first of the choices is the default. */
  private String word(ProjectSyntax.Attributed entry, String name, Rule rule, String... choices) {
    Setting setting = Setting.find(entry.attributes(), name);
    if (setting != null && List.of(choices).contains(setting.word())) {
      return setting.word();
    }
    if (setting != null) {
      reporter.report(rule, entry.at());
    }
    return choices[0];
  }

  private String standard(ProjectSyntax.Attributed entry, boolean isDifferential) {
    Setting setting = Setting.find(entry.attributes(), "standard");
    String standard = setting == null ? "" : setting.word();
    boolean needsPair =
        DIFFERENTIAL.contains(standard)
            || (standard.startsWith("DIFF_")
                && REFERENCED.contains(standard.substring("DIFF_".length())));
    if (!needsPair && !SINGLE_ENDED.contains(standard) && !REFERENCED.contains(standard)) {
      reporter.report(ProjectRule.PIN_INVALID_STANDARD, entry.at(), entry.name());
    } else if (needsPair != isDifferential) {
      reporter.report(ProjectRule.PIN_MODE_STANDARD_MISMATCH, entry.at(), standard);
    }
    return standard;
  }

  private String drive(ProjectSyntax.Attributed entry, boolean isDifferential) {
    Setting setting = Setting.find(entry.attributes(), "drive");
    if (entry.direction() == Direction.IN || (setting == null && isDifferential)) {
      return "";
    }
    BigDecimal drive =
        setting == null
            ? BigDecimal.ZERO
            : number(setting.value(), design, ProjectRule.PIN_DRIVE_MISSING_OR_INVALID);
    if (drive.signum() == 0) {
      reporter.report(ProjectRule.PIN_DRIVE_MISSING_OR_INVALID, entry.at(), entry.name());
    }
    return drive.toPlainString();
  }

  private int ratio(ProjectSyntax.Attributed entry, boolean isDifferential) {
    Setting width = Setting.find(entry.attributes(), "width");
    if (!isDifferential) {
      if (width != null) {
        reporter.report(ProjectRule.PIN_WIDTH_REQUIRES_DIFFERENTIAL, entry.at());
      }
      return 1;
    }
    int ratio = width == null ? 1 : design.size(width.value(), ProjectRule.PIN_BUS_WIDTH_INVALID);
    // Which controls a chip's serializer takes is in its data; every serializer takes fclk.
    boolean needsAll = isGeneric() && (entry.direction() == Direction.OUT || ratio > 1);
    boolean hasPclk = Setting.find(entry.attributes(), "pclk") != null;
    require(entry, "fclk", needsAll || ratio > 1 || hasPclk, ProjectRule.PIN_DIFF_OUT_MISSING_FCLK);
    require(entry, "pclk", needsAll || ratio > 2, ProjectRule.PIN_DIFF_OUT_MISSING_PCLK);
    require(entry, "reset", needsAll, ProjectRule.PIN_DIFF_OUT_MISSING_RESET);
    return ratio;
  }

  private boolean isGeneric() {
    Setting chip = Setting.find(project.attributes(), "CHIP");
    return chip == null
        || chip.word().equals("GENERIC")
        || (chip.value() instanceof Expression.Text text
            && text.value().equalsIgnoreCase("GENERIC"));
  }

  private void require(
      ProjectSyntax.Attributed entry, String attribute, boolean isNeeded, Rule rule) {
    if (isNeeded && Setting.find(entry.attributes(), attribute) == null) {
      reporter.report(rule, entry.at(), entry.name());
    }
  }

  private void map() {
    Set<String> taken = new HashSet<>();
    for (ProjectSyntax.Mapping mapping : project.map()) {
      reporter.attempt(() -> map(mapping, taken));
    }
    for (Pin pin : pins.values()) {
      for (int lane = 0; lane < pin.lanes(); lane++) {
        if (!pin.places().containsKey(lane)) {
          reporter.report(
              ProjectRule.MAP_PIN_DECLARED_NOT_MAPPED,
              pin.syntax().at(),
              pin.name() + (pin.lanes() == 1 ? "" : "[" + lane + "]"));
          break;
        }
      }
    }
  }

  private void map(ProjectSyntax.Mapping mapping, Set<String> taken) {
    Pin pin = pins.get(mapping.pin());
    if (pin == null) {
      throw isDeclared(mapping.pin())
          ? new Refusal()
          : reporter.refuse(ProjectRule.MAP_PIN_MAPPED_NOT_DECLARED, mapping.at(), mapping.pin());
    }
    Expression bit = mapping.bit();
    BigInteger lane =
        bit == null ? BigInteger.ZERO : design.index(bit, ValueRule.SLICE_INDEX_INVALID);
    if (lane.compareTo(BigInteger.valueOf(pin.lanes())) >= 0) {
      throw reporter.refuse(
          ProjectRule.MAP_PIN_MAPPED_NOT_DECLARED, mapping.at(), pin.name() + "[" + lane + "]");
    }
    List<String> places = reporter.result(() -> places(mapping, pin)).orElse(List.of());
    if (pin.places().put(lane.intValue(), places) != null) {
      reporter.report(ProjectRule.MAP_PIN_MAPPED_TWICE, mapping.at(), pin.name());
    }
    for (String place : places) {
      if (!taken.add(place)) {
        reporter.report(ProjectRule.MAP_DUP_PHYSICAL_LOCATION, mapping.at(), place);
      }
    }
  }

  private List<String> places(ProjectSyntax.Mapping mapping, Pin pin) {
    Map<String, String> written = mapping.boardPins();
    if (written.containsKey("") == pin.isDifferential()) {
      throw reporter.refuse(
          pin.isDifferential()
              ? ProjectRule.MAP_DIFF_EXPECTED_PAIR
              : ProjectRule.MAP_SINGLE_UNEXPECTED_PAIR,
          mapping.at());
    }
    if (pin.isDifferential() && !written.keySet().equals(Set.of("P", "N"))) {
      throw reporter.refuse(ProjectRule.MAP_DIFF_MISSING_PN, mapping.at());
    }
    List<String> places =
        (pin.isDifferential() ? List.of("P", "N") : List.of(""))
            .stream().map(leg -> written.getOrDefault(leg, "")).toList();
    for (String place : places) {
      // Constraint files are scripts, so nothing may reach them that could be read as a command.
      if (place.isEmpty()
          || !place
              .chars()
              .allMatch(
                  letter -> letter < 128 && (Character.isLetterOrDigit(letter) || letter == '_'))) {
        throw reporter.refuse(ProjectRule.MAP_INVALID_BOARD_PIN_ID, mapping.at());
      }
    }
    if (pin.isDifferential() && places.get(0).equals(places.get(1))) {
      throw reporter.refuse(ProjectRule.MAP_DIFF_SAME_PIN, mapping.at());
    }
    return places;
  }
}
