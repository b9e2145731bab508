package jzfirrtl.builder;

/** What an assignment to a value does. */
interface Target {
  /** Carries out a write, which lies within the value. */
  void accept(Write write, Assignments assignments);
}
