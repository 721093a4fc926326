package org.dyngal.simulation.internal.adaptive.terms;

import org.dyngal.equation.internal.law.AddedTerms;
import org.dyngal.equation.internal.law.Bounds;
import org.dyngal.equation.internal.law.Entropy;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.simulation.internal.adaptive.AdaptiveSettings;
import org.dyngal.simulation.internal.adaptive.mesh.Domain;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;

/** All that the parts of a step need to know of a run's law and its boundaries. */
public record LawOnMesh(
    Physics physics, AddedTerms terms, Bounds bounds, DomainSides sides, Entropy entropy) {
  /** For a run whose first field started within this range. */
  public static LawOnMesh of(AdaptiveSettings settings, double least, double most) {
    Law law = settings.law();
    Domain domain = settings.domain();
    AddedTerms terms = law.terms(domain.dimension());
    Bounds bounds =
        new DomainSides(law, law.in(domain.dimension()), domain)
            .bounds(least, most, terms, settings.limited() && !settings.conserving());
    Physics physics = law.in(domain.dimension(), bounds);
    return new LawOnMesh(
        physics,
        terms,
        bounds,
        new DomainSides(law, physics, domain),
        new Entropy(law, physics, domain.dimension(), bounds));
  }

  /** For one thread. */
  public CellSources sourcesOn(ReferenceCell cell) {
    return new CellSources(cell, physics, terms, bounds);
  }
}
