package org.dyngal.simulation.internal.saved;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.format.hdf5.Hdf5File;
import org.dyngal.internal.report.Notices;
import org.dyngal.simulation.internal.ledger.EntropyLedger;
import org.dyngal.simulation.internal.ledger.Recorded;

/** A saved run that is open for reading, with the checks that each of its numbers needs. */
public record RunFile(Path path, Hdf5File hdf5, long version, String refusal) {
  public interface Reading<T> {
    T from(RunFile file) throws IOException;
  }

  /** Reads something from a saved run. Any fault is reported after the words {@code refusal}. */
  public static <T> T read(Path path, String refusal, Reading<T> reading) {
    return BadFileException.naming(
        refusal,
        path,
        () -> {
          try (Hdf5File hdf5 = Hdf5File.open(path)) {
            return reading.from(of(path, hdf5, refusal));
          }
        });
  }

  /** Refuses a file that is no saved run, or that a newer release wrote. */
  private static RunFile of(Path path, Hdf5File hdf5, String refusal) {
    if (!hdf5.hasAttribute("/", "format") || !hdf5.text("/", "format").equals(RunWriter.FORMAT)) {
      throw new BadFileException(
          "it is HDF5, but not a run saved by dyngal. To start from a field in it, use Field.read.");
    }
    long version = hdf5.number("/", "format_version").longValue();
    if (version < 1 || version > RunWriter.VERSION) {
      throw new BadFileException(
          "it has format version "
              + version
              + ", and this release of dyngal reads versions up to "
              + RunWriter.VERSION
              + ". Use the newer release that wrote it.");
    }
    return new RunFile(path, hdf5, version, refusal);
  }

  public static void require(boolean holds, String fault) {
    if (!holds) {
      throw new BadFileException("it is corrupt: " + fault + ".");
    }
  }

  public double real(String group, String name) {
    return hdf5.number(group, name).doubleValue();
  }

  /**
   * Whether a group has a member or an attribute for a ledger's total or a history's column. One
   * that a later release added is missing from an older file, which must still open.
   */
  public boolean has(String group, String entry) {
    if (hdf5.hasAttribute(group, entry) || hdf5.children(group).contains(entry)) {
      return true;
    }
    String notice =
        path
            + " has no \""
            + entry
            + "\", as when an earlier release wrote it. The history has NaN there, and a run that goes on counts it from 0.";
    Notices.onceForCaller(notice, notice);
    return false;
  }

  public long whole(String group, String name) {
    return hdf5.number(group, name).longValue();
  }

  public int count(String group, String name, int least) {
    long value = whole(group, name);
    require(value >= least && value <= Integer.MAX_VALUE, "its " + name + " is " + value);
    return (int) value;
  }

  public <E extends Enum<E>> E constant(String group, String name, Class<E> type) {
    String text = hdf5.text(group, name);
    return Arrays.stream(type.getEnumConstants())
        .filter(constant -> constant.name().equals(text))
        .findFirst()
        .orElseThrow(
            () ->
                new BadFileException(
                    "its " + name + " is " + text + ", which needs a newer release of dyngal."));
  }

  /** The paths of a group's members 0, 1, …. */
  public List<String> numbered(String group) {
    return IntStream.range(0, hdf5.children(group).size()).mapToObj(i -> group + "/" + i).toList();
  }

  /** What the history records for the user. An entry without a kind is a mean. */
  public Map<String, Recorded> recorded() throws IOException {
    Map<String, Recorded> recorded = new LinkedHashMap<>();
    for (String group :
        hdf5.children("settings").contains("means")
            ? numbered("settings/means")
            : List.<String>of()) {
      boolean isMean = !hdf5.hasAttribute(group, "kind");
      require(
          isMean || hdf5.count(group + "/point") <= 3,
          "a recorded point has over three coordinates");
      recorded.put(
          hdf5.text(group, "name"),
          new Recorded(
              isMean ? Recorded.Kind.MEAN : constant(group, "kind", Recorded.Kind.class),
              hdf5.text(group, "expression"),
              isMean
                  ? List.of()
                  : DoubleStream.of(hdf5.doubles(group + "/point")).boxed().toList()));
    }
    return Collections.unmodifiableMap(recorded);
  }

  /** The totals of the entropy's ledger in the group of a state, or none if the run kept none. */
  public double[] entropy(String state) throws IOException {
    if (!hdf5.children(state).contains("entropy_ledger")) {
      return new double[0];
    }
    require(
        hdf5.count(state + "/entropy_ledger") == EntropyLedger.SIZE,
        "its entropy's ledger has another size");
    return hdf5.doubles(state + "/entropy_ledger");
  }
}
