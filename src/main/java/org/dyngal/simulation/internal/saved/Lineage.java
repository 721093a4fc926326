package org.dyngal.simulation.internal.saved;

import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.dyngal.field.Field;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.field.internal.Storage;
import org.dyngal.internal.hash.Builds;
import org.dyngal.internal.hash.Digest;
import org.dyngal.simulation.internal.KeptSnapshot;
import org.dyngal.simulation.internal.RunRecord;
import org.dyngal.simulation.internal.RunSettings;
import org.dyngal.simulation.internal.StartingPoint;

/**
 * A hash of a run's start and of every setting that shapes its result, followed by that of the
 * build of dyngal that computes it. Two runs of one lineage differ only in how far they have come.
 */
public final class Lineage {
  private final Digest digest = new Digest();

  private Lineage() {}

  /** For a run that goes on unchanged from here. */
  static String of(RunRecord run) {
    return of(new StartingPoint.Continued(run), run.settings());
  }

  static String of(StartingPoint origin, RunSettings settings) {
    Lineage hash = new Lineage();
    if (origin instanceof StartingPoint.Continued continued) {
      RunRecord past = continued.past();
      if (isOfThisBuild(past.lineage()) && haveSameText(past.settings(), settings)) {
        return past.lineage();
      }
      hash.add(past);
    } else if (origin instanceof StartingPoint.Projected projected) {
      projected.state().addTo(hash.digest);
    } else {
      ((StartingPoint.Fresh) origin).fields().values().forEach(field -> add(hash.digest, field));
    }
    return hash.digest.add(text(settings), Builds.ofDyngal()).hex() + Builds.ofDyngal();
  }

  /** One that no other run has. */
  static String unique() {
    return new Digest().add(UUID.randomUUID()).hex() + Builds.ofDyngal();
  }

  static boolean isOfThisBuild(String lineage) {
    return lineage.endsWith(Builds.ofDyngal());
  }

  static boolean haveSameText(RunSettings a, RunSettings b) {
    return text(a).equals(text(b));
  }

  private static String text(RunSettings settings) {
    return List.of(
            settings.identity(), settings.loop().snapshots(), settings.loop().historyInterval())
        .toString();
  }

  private void add(RunRecord past) {
    digest.add(text(past.settings()));
    past.end().solver().addTo(digest);
    for (int column = 0; column < past.history().names().size(); column++) {
      digest.addDoubles(past.history().column(column));
    }
    digest.addDoubles(past.snapshots().stream().mapToDouble(KeptSnapshot::time).toArray());
  }

  /** Adds a field as it is stored, without transforming it. */
  public static void add(Digest digest, Field field) {
    digest.add(field.grid());
    Storage storage = FieldAccess.storage(field);
    if (storage instanceof Storage.Spectral) {
      digest.add("modes to " + storage.spectrum().modes().describeCutoff());
      StoredModes.forEachSlab(storage.spectrum(), digest::addDoubles);
    } else {
      Arrays.stream(storage.values()).forEach(digest::addDoubles);
    }
  }
}
