package org.dyngal.simulation.internal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import org.dyngal.field.Field;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.field.internal.Storage;

/**
 * A hash of a run's start and of every setting that shapes its result. Two runs with one
 * fingerprint differ only in how far they have come.
 */
final class Fingerprint {
  private static final int BATCH = 4096;

  private final MessageDigest digest;
  private final ByteBuffer buffer = ByteBuffer.allocate(8 * BATCH);

  private Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new AssertionError(impossible);
    }
  }

  /** For a run that goes on unchanged from here. */
  static String of(Trajectory run) {
    return of(new Origin.Continued(run), run.settings());
  }

  static String of(Origin origin, Settings settings) {
    Fingerprint hash = new Fingerprint();
    if (origin instanceof Origin.Continued continued) {
      Trajectory past = continued.past();
      if (!past.lineage().isEmpty() && text(past.settings()).equals(text(settings))) {
        return past.lineage();
      }
      hash.add(past);
    } else {
      hash.add(((Origin.Fresh) origin).field());
    }
    hash.add(text(settings));
    return HexFormat.of().formatHex(hash.digest.digest());
  }

  private static String text(Settings settings) {
    return Arrays.asList(
            settings.describeDynamics(),
            settings.timeStep(),
            settings.cfl(),
            settings.stepper().name(),
            settings.dealiasing().name(),
            settings.snapshots().times(),
            settings.snapshots().interval())
        .toString();
  }

  private void add(Trajectory past) {
    add(text(past.settings()));
    add(past.endSnapshot().field());
    add(Arrays.toString(past.end().memory()));
    for (int column = 0; column < past.history().names().size(); column++) {
      add(past.history().column(column));
    }
    add(past.snapshots().stream().mapToDouble(Frame::time).toArray());
  }

  private void add(Field field) {
    add(field.grid().toString());
    Storage storage = FieldAccess.storage(field);
    if (storage instanceof Storage.Spectral) {
      add("modes to " + storage.spectrum().modes().cutoff());
      StoredModes.forEachSlab(storage.spectrum(), this::add);
    } else {
      Arrays.stream(storage.values()).forEach(this::add);
    }
  }

  private void add(String text) {
    digest.update((text + '\n').getBytes(StandardCharsets.UTF_8));
  }

  private void add(double[] values) {
    for (int start = 0; start < values.length; start += BATCH) {
      int count = Math.min(BATCH, values.length - start);
      buffer.asDoubleBuffer().put(values, start, count);
      digest.update(buffer.array(), 0, 8 * count);
    }
  }
}
