package org.dyngal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.dyngal.internal.mpi.JobAgent;

/** The two MPIs, kept to this machine's shared memory and loopback. */
public enum Mpirun {
  OPEN_MPI(
      "mpirun.openmpi --quiet --allow-run-as-root --oversubscribe --bind-to none --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo"),
  MPICH("mpirun.mpich -launcher fork -hosts 127.0.0.1 -iface lo -genv UCX_TLS self,sm"),
  OPEN_MPI_TCP(
      "mpirun.openmpi --quiet --allow-run-as-root --oversubscribe --bind-to none --mca pml ob1 --mca btl self,tcp --mca btl_tcp_if_include lo --mca oob_tcp_if_include lo");

  private final List<String> words;

  Mpirun(String line) {
    words = List.of(line.split(" "));
  }

  /** Whether it is on the path, under Debian's name. */
  public boolean isInstalled() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, words.get(0))));
  }

  /** Turns a command that starts with java into one that runs it on so many ranks. */
  public List<String> command(int ranks, List<String> java) throws IOException {
    List<String> launcher = new ArrayList<>(words);
    launcher.addAll(List.of("-n", Integer.toString(ranks)));
    return joined(launcher, java);
  }

  /** The same on network namespaces, with links of so many Gbit/s. */
  public static List<String> onHosts(int hosts, double gigabits, List<String> java)
      throws IOException {
    return joined(List.of("src/test/shell/hosts.sh", "" + hosts, "" + gigabits), java);
  }

  private static List<String> joined(List<String> launcher, List<String> java) throws IOException {
    List<String> command = new ArrayList<>(launcher);
    command.addAll(List.of(java.get(0), "-javaagent:" + agent()));
    command.addAll(java.subList(1, java.size()));
    return command;
  }

  /** The jar may not be built yet. This one only names the agent, which is on the class path. */
  private static Path agent() throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Premain-Class", JobAgent.class.getName());
    Path jar = Files.createTempFile("agent", ".jar");
    jar.toFile().deleteOnExit();
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return jar;
  }
}
