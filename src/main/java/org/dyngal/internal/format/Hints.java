package org.dyngal.internal.format;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dyngal.internal.format.array.AxisRole;

/**
 * What the user says about a file that the file does not say itself.
 *
 * @param names the datasets or columns to take, one a component; empty to find them
 * @param rawShape the shape of a raw binary file; empty for any other
 * @param skipBytes the length of a raw file's header
 * @param lengths the sides of the domain, or one for all; empty to leave them to the file
 * @param axes what each axis of the array is; empty to leave that to the file
 * @param indices the time, the sample and the level to take, where one is chosen
 * @param flags the choices between two
 */
public record Hints(
    List<String> names,
    List<Integer> rawShape,
    long skipBytes,
    List<Double> lengths,
    List<AxisRole> axes,
    Map<AxisRole, Integer> indices,
    Set<Flag> flags) {
  /** Nothing said. */
  public static final Hints NONE =
      new Hints(List.of(), List.of(), 0, List.of(), List.of(), Map.of(), Set.of());

  /** Departures from the defaults. */
  public enum Flag {
    FLOAT32,
    BIG_ENDIAN,
    FORTRAN_ORDER,
    REVERSED_AXES,
    DECIMAL_COMMA,
    DECIMAL_POINT,
    WITH_END_POINT,
    WITHOUT_END_POINT
  }

  /** Whether it says how to take an array's axes. */
  public boolean choosesAxes() {
    return !axes.isEmpty() || !indices.isEmpty();
  }

  /** The same with another choice of arrays, axes and indices. */
  public Hints choosing(List<String> arrays, List<AxisRole> roles, Map<AxisRole, Integer> taken) {
    return new Hints(arrays, rawShape, skipBytes, lengths, roles, taken, flags);
  }

  /** Whether it says if the last point is the first again. */
  public boolean settlesEndPoint() {
    return has(Flag.WITH_END_POINT) || has(Flag.WITHOUT_END_POINT);
  }

  public boolean has(Flag flag) {
    return flags.contains(flag);
  }
}
