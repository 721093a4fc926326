package org.dyngal.simulation.internal.fourier;

import org.dyngal.equation.internal.StateField;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.projector.internal.Filter;
import org.dyngal.projector.internal.FilterFactory;
import org.dyngal.projector.internal.FilteredSpace;
import org.dyngal.projector.internal.Losses;
import org.dyngal.simulation.internal.ledger.Ledger;
import org.dyngal.simulation.internal.ledger.Norms;

/** One field of a run, with its projector and its ledger. */
final class EvolvingField {
  private static final Filter NO_FILTER = (t, state, losses) -> {};

  final StateField description;
  final Filter filter;
  final FieldStages stages;
  final Ledger ledger;

  /** The proposal's norms, before the projector's jump. */
  final Norms norms;

  /** The work of the equation and the forcing in the proposed step. */
  final Norms work;

  private final boolean filtered;
  private final NormSums sums;
  private final Norms afterJump;
  private final Losses losses = new Losses();
  private double drained;

  /** What the proposed step supplies beyond its net work. */
  double furtherSupply;

  /** Takes over {@code initial}, and opens a ledger for it. */
  EvolvingField(Discretisation sizes, StateField description, Spectrum initial, Transform onGrid) {
    this.description = description;
    Team team = sizes.team();
    FilterFactory projector = sizes.settings().projectors().of(description.name());
    filtered = projector != null;
    filter =
        projector == null
            ? NO_FILTER
            : projector.start(new FilteredSpace(initial.modes(), description, onGrid, team));
    sums = new NormSums(initial.modes(), description.kind(), team);
    stages =
        new FieldStages(
            description,
            initial,
            RungeKutta.of(sizes.settings().stepper()),
            filter,
            sums,
            team,
            sizes.entropy().isPresent());
    norms = new Norms(description.kind());
    work = new Norms(description.kind());
    afterJump = new Norms(description.kind());
    sums.measure(initial, norms);
    ledger = new Ledger(description.kind(), Ledger.opening(norms));
  }

  /** Lets a projector that is new to the state make its first jump. */
  void startProjector(double time) {
    filter.atStart(time, stages.state(), losses);
    sums.measure(stages.state(), afterJump);
    ledger.addJump(norms, losses, afterJump);
  }

  /** Takes stock of the stages that have just been taken. */
  void finishProposal() {
    sums.total(work);
    stages.proposal().makeReal();
    measureProposal();
    drained = description.kind().isFlow() ? stages.drainedEnergy() : 0;
    // Where damping balances a force, the net work is mostly the error of its quadrature.
    furtherSupply = Math.max(0, stages.nonlinearWork() - Math.max(0, work.ofState()));
  }

  void measureProposal() {
    sums.measure(stages.proposal(), norms);
  }

  /** Lets the projector act on the proposal, and says whether the result is finite. */
  boolean jump(double time) {
    losses.reset();
    if (filtered) {
      filter.afterStep(time, stages.proposal(), losses);
      sums.measure(stages.proposal(), afterJump);
    }
    return afterJump.isFinite();
  }

  /** Records the step and the jump, and makes the proposal the state. */
  void accept() {
    ledger.addJump(norms, losses, filtered ? afterJump : norms);
    ledger.addWork(work);
    ledger.addSupply(furtherSupply);
    ledger.addDrained(drained);
    stages.accept();
  }

  FourierState.Part state() {
    return new FourierState.Part(
        description.name(), description.kind(), stages.state(), ledger.totals(), filter.memory());
  }
}
