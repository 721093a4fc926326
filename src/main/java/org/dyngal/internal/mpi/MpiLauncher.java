package org.dyngal.internal.mpi;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What started this process, as its environment tells. */
enum MpiLauncher {
  // An mpirun inside a Slurm job inherits Slurm's variables, so it comes first.
  OPEN_MPI("Open MPI's mpirun", "OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_RANK"),
  HYDRA("MPICH's mpirun", "MPI_LOCALNRANKS", "PMI_RANK"),
  SLURM("srun", "SLURM_STEP_NUM_TASKS", "SLURM_PROCID"),
  OTHER("the launcher", "PMI_SIZE", "PMI_RANK");

  final String title;
  private final String mark;
  private final String rankVariable;

  MpiLauncher(String title, String mark, String rankVariable) {
    this.title = title;
    this.mark = mark;
    this.rankVariable = rankVariable;
  }

  /** The launcher, if it started more than one process. */
  static Optional<MpiLauncher> find() {
    return Stream.of(values())
        .filter(launcher -> System.getenv(launcher.mark) != null)
        .findFirst()
        .filter(launcher -> launcher.size() > 1);
  }

  int size() {
    return number(this == HYDRA ? OTHER.mark : mark);
  }

  int rank() {
    return number(rankVariable);
  }

  /** Whether no other rank on this host has a lower number. */
  boolean isFirstOnHost() {
    return number(
            switch (this) {
              case OPEN_MPI -> "OMPI_COMM_WORLD_LOCAL_RANK";
              case HYDRA -> "MPI_LOCALRANKID";
              case SLURM -> "SLURM_LOCALID";
              case OTHER -> rankVariable;
            })
        == 0;
  }

  /** The names under which its library may be installed, the likeliest first. */
  List<String> libraries() {
    List<String> open = List.of("libmpi.so.40", "libmpi.40.dylib");
    List<String> mpich = List.of("libmpi.so.12", "libmpich.so.12", "libmpi.12.dylib");
    return switch (this) {
      case OPEN_MPI -> open;
      case HYDRA -> mpich;
      // The one that the user's module has put on the path comes first.
      case SLURM, OTHER ->
          Stream.of(List.of("libmpi.so"), open, mpich).flatMap(List::stream).toList();
    };
  }

  private static int number(String variable) {
    String value = String.valueOf(System.getenv(variable));
    return value.matches("\\d{1,9}") ? Integer.parseInt(value) : 0;
  }
}
