package jzfirrtl.compiler.internal.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.internal.FileErrors;

/**
 * Writes all the files of one run, or none. Each is first written under a temporary name in its own
 * folder, and only {@link #commit} renames them. Every method throws a {@link DiagnosticException}
 * that names the file and the cause. Another thread may {@link #close} it at any moment.
 */
public final class Transaction implements AutoCloseable {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int MOST_LINKS = 40;

  private final Set<Path> inputs = new HashSet<>();
  private final Set<Path> targets = new HashSet<>();
  private final Map<Path, Path> realFolders = new HashMap<>();
  private final Map<Path, Path> temporaryByTarget = new LinkedHashMap<>();
  private final Map<Path, List<byte[]>> devices = new LinkedHashMap<>();
  private final Deque<Path> madeFolders = new ArrayDeque<>();
  private final byte[] buffer = new byte[BUFFER_BYTES];
  private long nextTemporary = System.nanoTime();
  private boolean closed;

  /** Starts a transaction that refuses to replace any of the files that were read. */
  public Transaction(List<Path> filesRead) {
    for (Path path : filesRead) {
      try {
        inputs.add(path.toRealPath());
      } catch (IOException pipeOrGone) {
        inputs.add(path.toAbsolutePath().normalize());
      }
    }
  }

  /** Returns whether a path is a device, a pipe or an open descriptor, which cannot be replaced. */
  public static boolean isStream(Path path) {
    return path.startsWith("/dev/stdout")
        || path.startsWith("/dev/stderr")
        || path.startsWith("/dev/fd")
        || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
  }

  /** Adds a file that the user named. A link is followed, and a device or a pipe is written to. */
  public synchronized void add(Path path, List<byte[]> chunks) {
    refuseIfClosed();
    try {
      if (isStream(path)) {
        List<byte[]> all = new ArrayList<>(devices.getOrDefault(path, List.of()));
        all.addAll(chunks);
        devices.put(path, all);
        return;
      }
      Path target = path.toAbsolutePath();
      for (int i = 0; i < MOST_LINKS && Files.isSymbolicLink(target); i++) {
        target = target.resolveSibling(Files.readSymbolicLink(target));
      }
      Path parent = target.getParent();
      stage(path, parent == null ? target : folder(parent).resolve(target.getFileName()), chunks);
    } catch (IOException failure) {
      throw unwritable(path, failure);
    }
  }

  /** Adds a file that the design named. It stays in the folder, whatever links there are in it. */
  public synchronized void addInside(Path folder, String relative, List<byte[]> chunks) {
    refuseIfClosed();
    try {
      Path root = folder(folder.toAbsolutePath());
      Path steps = folder.getFileSystem().getPath(relative).normalize();
      if (steps.getRoot() != null || steps.startsWith("..") || steps.toString().isEmpty()) {
        throw OutputRule.OUTPUT_OUTSIDE.fault(relative, folder);
      }
      Path parent = root;
      for (int i = 0; i < steps.getNameCount() - 1; i++) {
        parent = folder(parent.resolve(steps.getName(i)));
        if (!parent.startsWith(root)) {
          throw OutputRule.OUTPUT_OUTSIDE.fault(relative, folder);
        }
      }
      stage(folder.resolve(steps), parent.resolve(steps.getFileName()), chunks);
    } catch (InvalidPathException invalid) {
      throw OutputRule.OUTPUT_UNWRITABLE.fault(relative, "this system allows no such name");
    } catch (IOException failure) {
      throw unwritable(folder + "/" + relative, failure);
    }
  }

  /** Puts every file in its place. */
  public void commit() {
    // A pipe may block, so this holds no lock that an interrupt would have to wait for.
    for (Map.Entry<Path, List<byte[]>> device : devices.entrySet()) {
      try {
        write(Files.newOutputStream(device.getKey(), StandardOpenOption.APPEND), device.getValue());
      } catch (IOException failure) {
        throw unwritable(device.getKey(), failure);
      }
    }
    renameAll();
  }

  /** Removes whatever has not been committed. */
  @Override
  public synchronized void close() {
    closed = true;
    // File.delete reports nothing, and nothing more could be done about a failure here.
    for (Path temporary : temporaryByTarget.values()) {
      temporary.toFile().delete();
    }
    for (Path folder : madeFolders) {
      folder.toFile().delete();
    }
    temporaryByTarget.clear();
    madeFolders.clear();
  }

  private synchronized void renameAll() {
    refuseIfClosed();
    for (Map.Entry<Path, Path> entry : temporaryByTarget.entrySet()) {
      try {
        Files.move(entry.getValue(), entry.getKey(), StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException failure) {
        throw unwritable(entry.getKey(), failure);
      }
    }
    temporaryByTarget.clear();
    madeFolders.clear();
  }

  private void stage(Path shown, Path target, List<byte[]> chunks) throws IOException {
    if (!targets.add(target)) {
      throw OutputRule.OUTPUT_TWICE.fault(shown);
    }
    boolean exists = target.toFile().exists();
    if (exists && Files.isDirectory(target)) {
      throw OutputRule.OUTPUT_UNWRITABLE.fault(shown, "it is a folder");
    }
    boolean replacesFile = exists && Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS);
    if (replacesFile && holds(target, chunks)) {
      return;
    }
    if (replacesFile && inputs.contains(target.toRealPath())) {
      throw OutputRule.OUTPUT_IS_INPUT.fault(shown);
    }
    if (replacesFile && !Files.isWritable(target)) {
      throw OutputRule.OUTPUT_UNWRITABLE.fault(shown, "permission denied");
    }
    Path temporary = target.resolveSibling(".jzfirrtl-" + Long.toHexString(nextTemporary++));
    OutputStream stream = Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW);
    temporaryByTarget.put(target, temporary);
    write(stream, chunks);
    if (replacesFile && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
    }
  }

  /** Returns the real path of a folder, which is made if it is missing. */
  private Path folder(Path path) throws IOException {
    Path real = realFolders.get(path);
    if (real == null) {
      Path parent = path.getParent();
      if (!Files.isDirectory(path) && parent != null) {
        makeFolder(folder(parent).resolve(path.getFileName()));
      }
      real = path.toRealPath();
      realFolders.put(path, real);
    }
    return real;
  }

  private void makeFolder(Path path) throws IOException {
    if (targets.contains(path)) {
      throw OutputRule.OUTPUT_TWICE.fault(path);
    }
    try {
      madeFolders.push(Files.createDirectory(path));
    } catch (FileAlreadyExistsException existing) {
      // Another run may have made it just now.
      if (!Files.isDirectory(path)) {
        throw existing;
      }
    }
  }

  private boolean holds(Path file, List<byte[]> chunks) throws IOException {
    long size = 0;
    for (byte[] chunk : chunks) {
      size += chunk.length;
    }
    if (Files.size(file) != size || !Files.isReadable(file)) {
      return false;
    }
    try (InputStream stream = Files.newInputStream(file)) {
      for (byte[] chunk : chunks) {
        for (int start = 0; start < chunk.length; start += BUFFER_BYTES) {
          int wanted = Math.min(BUFFER_BYTES, chunk.length - start);
          int count = stream.readNBytes(buffer, 0, wanted);
          if (!Arrays.equals(buffer, 0, count, chunk, start, start + wanted)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private static void write(OutputStream stream, List<byte[]> chunks) throws IOException {
    try (OutputStream buffered = new BufferedOutputStream(stream, BUFFER_BYTES)) {
      for (byte[] chunk : chunks) {
        buffered.write(chunk);
      }
    }
  }

  private void refuseIfClosed() {
    if (closed) {
      throw new CancellationException("interrupted");
    }
  }

  private static DiagnosticException unwritable(Object path, IOException failure) {
    return OutputRule.OUTPUT_UNWRITABLE.fault(path, FileErrors.reason(failure));
  }
}
