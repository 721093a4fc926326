package org.dyngal.simulation.internal.fourier;

import java.util.Arrays;
import java.util.List;
import org.dyngal.equation.internal.FieldKind;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.hash.Digest;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.simulation.internal.KeptSnapshot;
import org.dyngal.simulation.internal.RestartState;
import org.dyngal.simulation.internal.SolverState;
import org.dyngal.simulation.internal.ledger.Accounts;
import org.dyngal.simulation.internal.ledger.Ledger;
import org.dyngal.simulation.internal.saved.Lineage;

/**
 * The state of a {@link GalerkinStep}.
 *
 * @param speed the largest speed in the last step, which sets a CFL step
 * @param lossRate the energy that a forced equation took per unit time in the last step
 * @param settings those with which it was reached
 * @param error what is known of the error of the time steps
 * @param entropy the totals of its {@link EntropyLedger}, or none
 * @param uniformState that about which exponential stages take products, or none
 */
@SuppressWarnings("ArrayRecordComponent")
public record FourierState(
    List<Part> fields,
    double speed,
    double lossRate,
    SimulationSettings settings,
    TotalError.SoFar error,
    double[] entropy,
    double[] uniformState)
    implements SolverState {
  /**
   * One field's part.
   *
   * @param ledger its ledger's totals
   * @param memory what its projector remembers
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Part(String name, FieldKind kind, Spectrum modes, double[] ledger, long[] memory) {}

  public static FourierState of(RestartState state) {
    return (FourierState) state.solver();
  }

  public Modes modes() {
    return fields.get(0).modes().modes();
  }

  List<FieldKind> kinds() {
    return fields.stream().map(Part::kind).toList();
  }

  private Accounts accounts() {
    return new Accounts(
        fields.stream().map(Part::name).toList(),
        fields.stream().map(part -> new Ledger(part.kind(), part.ledger())).toList(),
        settings.leadsWithFlow(),
        List.of(),
        null);
  }

  @Override
  public KeptSnapshot snapshot(double time, long step) {
    Accounts accounts = accounts();
    return new KeptSnapshot(
        time,
        step,
        accounts.energy(),
        accounts.enstrophy(),
        new GridSolution(
            fields.stream().map(Part::name).toList(),
            fields.stream().map(part -> FieldAccess.wrap(part.modes())).toList(),
            settings));
  }

  @Override
  public void addTo(Digest digest) {
    for (Part part : fields) {
      digest.add(Arrays.toString(part.memory()));
      Lineage.add(digest, FieldAccess.wrap(part.modes()));
    }
  }
}
