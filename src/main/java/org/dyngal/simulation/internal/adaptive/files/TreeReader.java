package org.dyngal.simulation.internal.adaptive.files;

import java.io.IOException;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.equation.internal.Model;
import org.dyngal.equation.internal.Pde;
import org.dyngal.equation.internal.law.Bounds;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.equation.internal.law.Laws;
import org.dyngal.equation.internal.law.OwnSystem;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.equation.internal.written.EquationLaw;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.format.hdf5.Hdf5File;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.setting.Setting;
import org.dyngal.simulation.internal.LoopSettings;
import org.dyngal.simulation.internal.RestartState;
import org.dyngal.simulation.internal.RunSettings;
import org.dyngal.simulation.internal.SolverState;
import org.dyngal.simulation.internal.adaptive.AdaptiveSettings;
import org.dyngal.simulation.internal.adaptive.TreeSolution;
import org.dyngal.simulation.internal.adaptive.TreeState;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.mesh.Domain;
import org.dyngal.simulation.internal.adaptive.mesh.GivenSide;
import org.dyngal.simulation.internal.adaptive.terms.TreeLedger;
import org.dyngal.simulation.internal.saved.RunFile;
import org.dyngal.simulation.internal.saved.RunReader;
import org.dyngal.simulation.internal.saved.SettingCatalogue;
import org.dyngal.simulation.internal.saved.StoredSetting;
import org.dyngal.wavelet.internal.tree.LegendreBasis;
import org.dyngal.wavelet.internal.tree.Tree;

/** Reads what {@link TreeWriter} wrote. */
public final class TreeReader implements RunReader.SolverPart {
  private static final String SETTINGS = "settings";

  private final RunFile file;
  private final Hdf5File hdf5;
  private final AdaptiveSettings settings;
  private final Bounds bounds;
  private final List<String> fields;

  public TreeReader(RunFile file) throws IOException {
    this.file = file;
    hdf5 = file.hdf5();
    String solver = hdf5.text(SETTINGS, "solver");
    if (!solver.equals(TreeWriter.SOLVER)) {
      throw new BadFileException(
          "its solver is " + solver + ", which needs a newer release of dyngal.");
    }
    int dimension = file.count(SETTINGS, "dimension", 1);
    RunFile.require(dimension <= 2, "its dimension is " + dimension);
    List<Double> limits = DoubleStream.of(hdf5.doubles("settings/limits")).boxed().toList();
    List<Boundary> sides =
        IntStream.range(0, 2 * dimension)
            .mapToObj(
                side ->
                    file.constant("settings/boundaries", Integer.toString(side), Boundary.class))
            .toList();
    try {
      Law law = law(SETTINGS, dimension);
      settings =
          new AdaptiveSettings(
              law,
              withValues(new Domain(limits, sides, List.of())),
              file.count(SETTINGS, "degree", 1),
              file.count(SETTINGS, "finest_level", 1),
              file.real(SETTINGS, "threshold"),
              file.whole(SETTINGS, "energy_conserving") != 0,
              file.whole(SETTINGS, "limiter") != 0,
              subcells(SETTINGS),
              file.real(SETTINGS, "cfl"),
              file.count(SETTINGS, "max_cells", 1),
              file.recorded(),
              LoopSettings.DEFAULT,
              law.setting().holdsCode()
                  ? "The law of the run in "
                      + file.path()
                      + " is your own, and a file cannot hold your code. Pass it again: Adaptive.resume(file)."
                      + (law instanceof EquationLaw ? "equation" : "law")
                      + "(…)."
                  : "");
    } catch (IllegalArgumentException unknown) {
      throw new BadFileException(
          "this release of dyngal cannot build its settings. " + unknown.getMessage());
    }
    bounds = new Bounds(file.real("state", "least"), file.real("state", "most"));
    fields = settings.law().in(dimension).conserved();
  }

  private List<String> numbered(String name) {
    return hdf5.children(SETTINGS).contains(name)
        ? file.numbered(SETTINGS + "/" + name)
        : List.of();
  }

  private Domain withValues(Domain bare) {
    Domain domain = bare;
    for (String group : numbered("boundary_values")) {
      domain =
          domain.with(
              GivenSide.of(
                  hdf5.text(group, "side"),
                  hdf5.text(group, "part"),
                  hdf5.text(group, "conditions")));
    }
    return domain;
  }

  /** A run of format 2 had none, and goes on so. */
  private int subcells(String group) {
    return file.version() < 3 ? 0 : file.count(group, "subcells", 0);
  }

  private Law law(String group, int dimension) throws IOException {
    Setting data = StoredSetting.read(hdf5, group + "/law");
    return data.holdsCode() ? standIn(data, dimension) : SettingCatalogue.build(data, Law.class);
  }

  /** In place of a user's conservation law: one with its fields, whose flux is never called. */
  private Law standIn(Setting data, int dimension) {
    if (data.kind().equals("extended law")) {
      return SettingCatalogue.extended(standIn(data.get("law", Setting.class), dimension), data);
    }
    if (data.kind().equals("equation law")) {
      // Whether it diffuses decides whether the run has subcells.
      boolean hasNone = file.count("state", "subcells", 0) == 0;
      Model model = Pde.parsed(hasNone ? "dt(u) = lap(u)" : "dt(u) = u", Map.of()).model();
      Pde equation =
          Pde.bare(hdf5.text(SETTINGS, "law"), data.get("equation", Setting.class), model, 0);
      return new EquationLaw(equation, List.of(1));
    }
    if (!data.kind().equals("system")) {
      return Laws.scalar(List.of(u -> Double.NaN));
    }
    Function<String, String[]> names =
        list ->
            Stream.of(data.get(list, String.class).split(", ", -1))
                .filter(name -> !name.isEmpty())
                .toArray(String[]::new);
    ConservationLaw system =
        OwnSystem.of(
                List.of(names.apply("fields")),
                Collections.nCopies(dimension, state -> state),
                state -> Double.NaN)
            .keepingPositive(names.apply("positive"));
    String[] reflected = names.apply("reflecting");
    return Law.of(reflected.length == 0 ? system : system.reflecting(reflected));
  }

  @Override
  public RunSettings settings(LoopSettings loop) {
    return settings.withLoop(loop);
  }

  @Override
  public int fields() {
    // A snapshot has three datasets, where a field on a grid has two.
    return 2;
  }

  @Override
  public void verifyEnd() throws IOException {
    hdf5.verify("/field");
  }

  @Override
  public SolverState state(String group) throws IOException {
    int size = TreeLedger.TOTALS.size();
    double[] totals = new double[TreeLedger.length(fields.size())];
    // A column is there if its total is, but work has a total in every file.
    Set<String> columns = new TreeSet<>(hdf5.children(group + "/ledger"));
    columns.removeIf(name -> !TreeLedger.OPTIONAL.contains(name));
    if (fields.size() == 1 && !hdf5.children("history").contains("work")) {
      columns.remove("work");
    }
    double[] entropy = file.entropy(group);
    System.arraycopy(entropy, 0, totals, TreeLedger.entropyAt(fields.size()), entropy.length);
    columns.addAll(entropy.length > 0 ? List.of(TreeLedger.WITH_ENTROPY) : List.of());
    boolean countsSubcells = columns.contains("to subcells");
    for (int total = 0; total < size; total++) {
      String name = TreeLedger.TOTALS.get(total);
      double[] values =
          (total < TreeLedger.TO_SUBCELLS || columns.contains(name))
                  && file.has(group + "/ledger", name)
              ? byField(group + "/ledger/" + name)
              : new double[fields.size()];
      for (int field = 0; field < fields.size(); field++) {
        totals[field * size + total] = values[field];
      }
    }
    TreeSolution solution = solution(group);
    RunFile.require(
        solution.basis().degree() == settings.degree(), "its state is not of its degree");
    RunFile.require(
        solution.blocks().perAxis == settings.subcellsInUse()
            && (countsSubcells || !settings.hasSubcells()),
        "its state does not have its subcells");
    return new TreeState(
        solution,
        totals,
        byField(group + "/scales"),
        file.real(group, "least"),
        file.real(group, "most"),
        columns,
        countsSubcells ? file.real(group, "subcell_rate") : 0);
  }

  private double[] byField(String path) throws IOException {
    RunFile.require(hdf5.count(path) == fields.size(), path + " does not fit its fields");
    return hdf5.doubles(path);
  }

  @Override
  public TreeSolution solution(String group) throws IOException {
    Domain domain = settings.domain();
    int degree = file.count(group, "degree", 1);
    int finest = file.count(group, "finest_level", 1);
    RunFile.require(
        degree <= LegendreBasis.HIGHEST_DEGREE && finest <= AdaptiveSettings.HIGHEST_LEVEL,
        "its degree or level is too high");
    LegendreBasis basis = LegendreBasis.of(domain.dimension(), degree);
    long numbers = hdf5.count(group + "/coefficients");
    Heap.require(
        24 * numbers + 400 * hdf5.count(group + "/split"), "the saved run", "Read it with h5py");
    hdf5.verify(group + "/cells");
    Tree tree = tree(hdf5.longs(group + "/split"), numbers);
    RunFile.require(
        tree.finestLevel() <= finest
            && numbers == (long) tree.leaves() * fields.size() * basis.modes(),
        "its polynomials do not fit its cells");
    Law law =
        hdf5.children(group).contains("law") ? law(group, domain.dimension()) : settings.law();
    Physics physics = law.in(domain.dimension(), bounds);
    RunFile.require(physics.conserved().equals(fields), "its laws have different fields");
    return new TreeSolution(
        law,
        physics,
        domain,
        finest,
        basis,
        tree,
        hdf5.doubles(group + "/coefficients"),
        blocks(group, tree, finest));
  }

  private Blocks blocks(String group, Tree tree, int finest) throws IOException {
    int perAxis = subcells(group);
    RunFile.require(
        perAxis == 0 || AdaptiveSettings.SUBCELLS.contains(perAxis),
        "it has " + perAxis + " subcells");
    Blocks none = new Blocks(perAxis, tree.dimension(), fields.size());
    if (!hdf5.children(group).contains("rough")) {
      return none;
    }
    long numbers = hdf5.count(group + "/subcell_means");
    Heap.require(32 * numbers, "the saved run", "Read it with h5py");
    RunFile.require(
        numbers > 0 && numbers == hdf5.count(group + "/rough") * none.at(1, 0),
        "its subcells do not fit its rough cells");
    long[] rough = hdf5.longs(group + "/rough");
    for (int block = 0; block < rough.length; block++) {
      long leaf = rough[block];
      RunFile.require(
          leaf > (block == 0 ? -1 : rough[block - 1])
              && leaf < tree.leaves()
              && tree.level(tree.nodeOf((int) leaf)) == finest,
          "its rough cells are not cells of its finest level, in order");
    }
    return none.holding(
        LongStream.of(rough).mapToInt(leaf -> (int) leaf).toArray(),
        hdf5.doubles(group + "/subcell_means"));
  }

  private Tree tree(long[] split, long mostNodes) {
    RunFile.require(
        LongStream.of(split)
            .allMatch(node -> node >= 0 && node < Math.min(mostNodes, Integer.MAX_VALUE)),
        "a cell that does not exist is split");
    BitSet nodes = new BitSet();
    LongStream.of(split).forEach(node -> nodes.set((int) node));
    try {
      return settings.domain().tree(nodes);
    } catch (IllegalArgumentException noTree) {
      throw new BadFileException("it is corrupt: " + noTree.getMessage() + ".");
    }
  }

  @Override
  public List<String> columns(RestartState end) {
    return TreeState.of(end).accounts(settings.recorded().keySet()).columns();
  }
}
