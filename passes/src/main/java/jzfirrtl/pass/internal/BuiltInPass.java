package jzfirrtl.pass.internal;

import java.util.Set;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.Pass;

/** A pass of ours: it says exactly which forms it breaks, and most break none. */
public abstract class BuiltInPass implements Pass {
  private final String name;
  private final String help;
  private final Set<Form> needs;
  private final Set<Form> gives;

  protected BuiltInPass(String name, String help, Set<Form> needs, Set<Form> gives) {
    this.name = name;
    this.help = help;
    this.needs = needs;
    this.gives = gives;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String help() {
    return help;
  }

  @Override
  public final Set<Form> needs() {
    return needs;
  }

  @Override
  public final Set<Form> gives() {
    return gives;
  }

  @Override
  public Set<Form> breaks() {
    return Set.of();
  }
}
