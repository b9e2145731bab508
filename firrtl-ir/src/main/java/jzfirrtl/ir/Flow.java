package jzfirrtl.ir;

/** Whether a reference may be read, driven, or both. */
public enum Flow {
  SOURCE,
  SINK,
  DUPLEX;

  /** Returns the flow of a field, given whether it is flipped. */
  public Flow flippedIf(boolean flipped) {
    if (!flipped || this == DUPLEX) {
      return this;
    }
    return this == SOURCE ? SINK : SOURCE;
  }
}
