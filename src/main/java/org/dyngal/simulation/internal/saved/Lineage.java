package org.dyngal.simulation.internal.saved;

import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.dyngal.field.Field;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.field.internal.Storage;
import org.dyngal.internal.hash.Builds;
import org.dyngal.internal.hash.Digest;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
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
    return new Digest().add(Ranks.all().ofFirst(UUID.randomUUID().toString())).hex()
        + Builds.ofDyngal();
  }

  static boolean isOfThisBuild(String lineage) {
    return lineage.endsWith(Builds.ofDyngal());
  }

  static boolean haveSameText(RunSettings a, RunSettings b) {
    return text(a).equals(text(b));
  }

  private static String text(RunSettings settings) {
    return List.of(
            settings.identity(),
            settings.loop().snapshots(),
            settings.loop().historyInterval(),
            settings.loop().stopCondition())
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

  /** Adds a field as it is stored, without transforming it, and alike for any number of ranks. */
  public static void add(Digest digest, Field field) {
    digest.add(field.grid());
    Storage storage = FieldAccess.storage(field);
    if (storage instanceof Storage.Spectral) {
      Spectrum spectrum = storage.spectrum();
      Modes modes = spectrum.modes();
      digest.add("modes to " + modes.describeCutoff());
      digest.addDoubles(
          modes
              .owners()
              .inOrder(
                  IntStream.range(0, modes.blocks())
                      .mapToDouble(block -> hash(spectrum, block))
                      .toArray()));
    } else {
      for (double[] part : storage.values()) {
        digest.addDoubles(
            storage.slab().byPlane((from, to) -> new Digest().addDoubles(part, from, to).number()));
      }
    }
  }

  private static double hash(Spectrum spectrum, int block) {
    double[] weight = spectrum.modes().weight(block);
    // The zeros at the other places have any sign, and no file keeps it.
    int[] kept = IntStream.range(0, weight.length).filter(i -> weight[i] > 0).toArray();
    Digest digest = new Digest();
    for (int c = 0; c < spectrum.components(); c++) {
      for (double[] part : List.of(spectrum.block(block).re(c), spectrum.block(block).im(c))) {
        digest.addDoubles(IntStream.of(kept).mapToDouble(i -> part[i]).toArray());
      }
    }
    return digest.number();
  }
}
