package jzfirrtl.jz.internal.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Boolean functions as reduced, ordered decision diagrams. A function is the number of its node.
 */
final class Formulas {
  static final int FALSE = 0;
  static final int TRUE = 1;
  private static final int MOST_STEPS = 200_000;

  /** The functions have grown too large to tell anything. */
  static final class TooHard extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooHard() {
      super(null, null, false, false);
    }
  }

  private record Decision(int variable, int yes, int no) {}

  private record Choice(int condition, int yes, int no) {}

  private final List<Decision> nodes =
      new ArrayList<>(Collections.nCopies(2, new Decision(Integer.MAX_VALUE, 0, 0)));
  private final Map<Decision, Integer> numbers = new HashMap<>();
  private final Map<Choice, Integer> results = new HashMap<>();
  private int variableCount;
  private int steps;

  /** Returns a new variable. */
  int variable() {
    return node(variableCount++, TRUE, FALSE);
  }

  int not(int a) {
    return choose(a, FALSE, TRUE);
  }

  int and(int a, int b) {
    return choose(a, b, FALSE);
  }

  int or(int a, int b) {
    return choose(a, TRUE, b);
  }

  int xor(int a, int b) {
    return choose(a, not(b), b);
  }

  int choose(int condition, int yes, int no) {
    if (condition <= TRUE || yes == no) {
      return condition == FALSE ? no : yes;
    }
    Choice choice = new Choice(condition, yes, no);
    Integer known = results.get(choice);
    if (known != null) {
      return known;
    }
    step();
    int top =
        Math.min(
            nodes.get(condition).variable(),
            Math.min(nodes.get(yes).variable(), nodes.get(no).variable()));
    int result =
        node(
            top,
            choose(given(condition, top, true), given(yes, top, true), given(no, top, true)),
            choose(given(condition, top, false), given(yes, top, false), given(no, top, false)));
    results.put(choice, result);
    return result;
  }

  /** Counts a piece of work against the limit. */
  void step() {
    if (++steps > MOST_STEPS) {
      throw new TooHard();
    }
  }

  private int given(int function, int variable, boolean value) {
    Decision decision = nodes.get(function);
    if (decision.variable() != variable) {
      return function;
    }
    return value ? decision.yes() : decision.no();
  }

  private int node(int variable, int yes, int no) {
    if (yes == no) {
      return yes;
    }
    return numbers.computeIfAbsent(
        new Decision(variable, yes, no),
        decision -> {
          nodes.add(decision);
          return nodes.size() - 1;
        });
  }
}
