package jzfirrtl.builder;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The logic of one module: assignments in domains, under conditions, and the parts inside it. It
 * has no list of ports: a signal can be read anywhere in the design, and gets the ports it needs.
 *
 * <p>The last assignment whose conditions hold wins, bit by bit. Without one, a combinational
 * signal has its initial value and a register keeps its own. Each signal is driven from one domain
 * of one module.
 *
 * <pre>{@code
 * ModuleBuilder m = new ModuleBuilder();
 * m.when(count.eq(9), () -> m.sync(count.assign(0)))
 *     .otherwise(() -> m.sync(count.assign(count.add(1))));
 * }</pre>
 */
public final class ModuleBuilder extends Fragment {
  /** A chain of conditions, of which only the first that holds counts. */
  public final class Conditions {
    private final List<Assignments.Branch> branches = new ArrayList<>();
    private final List<Consumer<Assignments>> home = block;
    private final int position = home.size();
    private boolean closed;

    private Conditions() {
      home.add(assignments -> assignments.firstOf(branches));
    }

    /** Adds a branch, with the statements that the body adds to the module. */
    public Conditions elseWhen(ValueLike condition, Runnable body) {
      if (closed || block != home || home.size() != position + 1) {
        throw new IllegalStateException(
            "a branch must directly follow the one before, and none can follow 'otherwise'");
      }
      Value holds = condition.asValue().any();
      List<Consumer<Assignments>> steps = new ArrayList<>();
      block = steps;
      try {
        body.run();
      } finally {
        block = home;
      }
      branches.add(new Assignments.Branch(holds, steps));
      return this;
    }

    /** Adds the branch for when no other is taken. */
    public void otherwise(Runnable body) {
      elseWhen(Const.of(true), body);
      closed = true;
    }
  }

  /** The cases of a switch, of which only the first that matches counts. */
  public final class Cases {
    private final Value subject;
    private final Conditions conditions = new Conditions();

    private Cases(Value subject) {
      this.subject = subject;
    }

    /** Adds a case for a pattern, as {@link Value#matches} takes it. */
    public Cases is(Object pattern, Runnable body) {
      return isAny(List.of(pattern), body);
    }

    /** Adds one case for several patterns. */
    public Cases isAny(List<?> patterns, Runnable body) {
      conditions.elseWhen(Patterns.matches(subject, patterns), body);
      return this;
    }

    /** Adds the case for when no other matches. */
    public void otherwise(Runnable body) {
      conditions.otherwise(body);
    }
  }

  private final List<Consumer<Assignments>> body = new ArrayList<>();
  private final Map<String, ClockDomain> domains = new LinkedHashMap<>();
  private final Map<String, Elaboratable> parts = new LinkedHashMap<>();
  private List<Consumer<Assignments>> block = body;

  /** Starts an empty module. */
  public ModuleBuilder() {}

  /** Adds combinational assignments. */
  public void comb(Statement... statements) {
    add(Assignments.COMBINATIONAL, statements);
  }

  /** Adds assignments that act on the clock edge of the domain {@code sync}. */
  public void sync(Statement... statements) {
    add(ClockDomain.SYNC, statements);
  }

  /** Adds assignments that act on the clock edge of a domain. */
  public void sync(String domain, Statement... statements) {
    add(Names.checked(domain), statements);
  }

  private void add(String domain, Statement... statements) {
    for (Statement statement : statements) {
      block.add(assignments -> assignments.apply(domain, statement));
    }
  }

  /** Runs the body now; the statements that it adds count only while the condition is not 0. */
  public Conditions when(ValueLike condition, Runnable then) {
    return new Conditions().elseWhen(condition, then);
  }

  /** Starts a choice by the patterns that a value matches. */
  public Cases switchOn(ValueLike subject) {
    return new Cases(subject.asValue());
  }

  /** Defines a clock domain for this module and all inside it, and returns it. */
  public ClockDomain domain(ClockDomain domain) {
    if (domains.putIfAbsent(domain.name(), domain) != null) {
      throw new IllegalArgumentException("there is already a domain '" + domain.name() + "'");
    }
    return domain;
  }

  /**
   * Puts a module, an instance or a memory inside this one, and returns it. No condition applies.
   */
  public <E extends Elaboratable> E submodule(String name, E part) {
    if (parts.putIfAbsent(Names.checked(name), part) != null) {
      throw new IllegalArgumentException("there is already a submodule '" + name + "'");
    }
    return part;
  }

  @Override
  void addTo(Scope outside, String name) {
    Scope scope = outside.enter(name, domains, location());
    Assignments.drive(scope, body);
    parts.forEach((partName, part) -> scope.add(part, partName));
  }
}
