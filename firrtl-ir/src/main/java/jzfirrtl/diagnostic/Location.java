package jzfirrtl.diagnostic;

/** Where something was written. */
public abstract class Location {
  /** For what has no place in any input. */
  public static final Location UNKNOWN = new Named("", 0, 0);

  /** For a kind of place that works out its parts only when they are asked for. */
  protected Location() {}

  /** Returns a place in a file whose text is not at hand; lines and columns count from 1. */
  public static Location of(String file, int line, int column) {
    return new Named(file, line, column);
  }

  /** Returns this place with the given locator, such as {@code Alu.scala 12:3}. */
  public Location withLocator(String locator) {
    return new Relabelled(this, locator);
  }

  /** Returns the name of the input, or "" if there is none. */
  public abstract String file();

  /** Returns the line, from 1, or 0 if there is none. */
  public abstract int line();

  /** Returns the column, from 1, or 0 if there is none. */
  public abstract int column();

  /** Returns the text of the line, or "" if it is not at hand. */
  public abstract String lineText();

  /** Returns what stands inside FIRRTL's {@code @[...]}, escapes and all, or "". */
  public abstract String locator();

  @Override
  public String toString() {
    return file() + ":" + line() + ":" + column();
  }

  private static final class Relabelled extends Location {
    private final Location place;
    private final String locator;

    Relabelled(Location place, String locator) {
      this.place = place;
      this.locator = locator;
    }

    @Override
    public String file() {
      return place.file();
    }

    @Override
    public int line() {
      return place.line();
    }

    @Override
    public int column() {
      return place.column();
    }

    @Override
    public String lineText() {
      return place.lineText();
    }

    @Override
    public String locator() {
      return locator;
    }
  }

  private static final class Named extends Location {
    private final String file;
    private final int line;
    private final int column;

    Named(String file, int line, int column) {
      this.file = file;
      this.line = line;
      this.column = column;
    }

    @Override
    public String file() {
      return file;
    }

    @Override
    public int line() {
      return line;
    }

    @Override
    public int column() {
      return column;
    }

    @Override
    public String lineText() {
      return "";
    }

    @Override
    public String locator() {
      return "";
    }
  }
}
