package jzfirrtl.diagnostic.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;

/** Words a failure of the file system without Java's class names. */
public final class FileErrors {
  private FileErrors() {}

  /** Returns the cause alone, such as "permission denied". */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileAlreadyExistsException existing) {
      return "'" + existing.getFile() + "' is in the way";
    }
    String reason =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    return reason == null ? "an input or output error" : reason.toLowerCase(Locale.ROOT);
  }
}
