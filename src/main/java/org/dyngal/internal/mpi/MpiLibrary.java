package org.dyngal.internal.mpi;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The few calls that dyngal makes to MPI, through JNA. Open MPI's handles are the addresses of
 * symbols; those of MPICH and its kin are constants.
 */
final class MpiLibrary {
  private static final String CHOICE = "DYNGAL_MPI_LIBRARY";
  private static final int THREAD_SERIALIZED = 2;
  private static final int MPICH_WORLD = 0x44000000;
  private static final int MPICH_BYTE = 0x4c00010d;
  private static final int LONGEST_VERSION = 8192;

  private final NativeLibrary library;
  private final Object world;
  private final Object bytes;

  /** A copy of the world, so that data in flight never meets the ranks' words to each other. */
  private Object forData;

  private final Memory answer = new Memory(Integer.BYTES);
  private final Memory status = new Memory(64);

  private MpiLibrary(NativeLibrary library, boolean openMpi) {
    this.library = library;
    if (openMpi) {
      world = library.getGlobalVariableAddress("ompi_mpi_comm_world");
      bytes = library.getGlobalVariableAddress("ompi_mpi_byte");
    } else {
      world = MPICH_WORLD;
      bytes = MPICH_BYTE;
    }
    forData = world;
  }

  /** Loads the library that goes with the launcher, and starts it. */
  static MpiLibrary start(MpiLauncher launcher) throws MpiException {
    String remedy =
        "Set " + CHOICE + " to the library of the MPI that " + launcher.title + " belongs to.";
    String name = find(launcher);
    NativeLibrary library = NativeLibrary.getInstance(name);
    String version = version(library);
    boolean openMpi = version.contains("Open MPI");
    if (!openMpi && !version.matches(".*(MPICH|Intel|MVAPICH).*")) {
      throw new MpiException(name + " is neither Open MPI nor compatible with MPICH. " + remedy);
    }
    if (launcher == (openMpi ? MpiLauncher.HYDRA : MpiLauncher.OPEN_MPI)) {
      throw new MpiException(
          name
              + " is "
              + (openMpi ? "Open MPI" : "MPICH")
              + ", but the job was started by "
              + launcher.title
              + ". "
              + remedy);
    }
    MpiLibrary mpi = new MpiLibrary(library, openMpi);
    mpi.call("MPI_Init_thread", null, null, THREAD_SERIALIZED, mpi.answer);
    if (mpi.size() != launcher.size()) {
      // Left alone, each process would compute the whole problem.
      throw new MpiException(
          launcher.title
              + " started "
              + launcher.size()
              + " ranks, but "
              + name
              + " sees "
              + mpi.size()
              + ". Give srun the --mpi option that your site names for this MPI, or set "
              + CHOICE
              + " to another library.");
    }
    Memory handle = new Memory(Long.BYTES);
    mpi.call("MPI_Comm_dup", mpi.world, handle);
    mpi.forData = openMpi ? handle.getPointer(0) : (Object) handle.getInt(0);
    return mpi;
  }

  /** Something that was started, and may not have ended. */
  static final class Request {
    private final Memory handle = new Memory(Long.BYTES);
    private boolean isOpen;
  }

  /** The name of the first library that loads. */
  private static String find(MpiLauncher launcher) throws MpiException {
    String chosen = System.getenv(CHOICE);
    List<String> names =
        chosen == null || chosen.isEmpty() ? launcher.libraries() : List.of(chosen);
    try {
      keepSignals();
    } catch (LinkageError noJna) {
      throw new MpiException(
          "JNA, which calls MPI, does not load ("
              + opening(noJna)
              + "). Set -Djna.tmpdir to a folder where programs may run.");
    }
    String cause = "";
    for (String name : names) {
      try {
        NativeLibrary.getInstance(name);
        return name;
      } catch (UnsatisfiedLinkError absent) {
        cause = names.size() == 1 ? " (" + opening(absent) + ")" : "";
      }
    }
    throw new MpiException(
        "cannot load "
            + String.join(" or ", names)
            + cause
            + ". Load your MPI module, or set "
            + CHOICE
            + " to the library's file.");
  }

  /**
   * The JVM lives by catching its own segmentation faults, and these transports would take them for
   * a crash.
   */
  private static void keepSignals() {
    Function set = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME).getFunction("setenv");
    set.invokeInt(new Object[] {"UCX_ERROR_SIGNALS", "", 1});
    set.invokeInt(new Object[] {"IPATH_NO_BACKTRACE", "1", 1});
    set.invokeInt(new Object[] {"HFI_NO_BACKTRACE", "1", 1});
  }

  private static String opening(Throwable cause) {
    return String.valueOf(cause.getMessage()).lines().limit(2).collect(Collectors.joining(" "));
  }

  private static String version(NativeLibrary library) {
    byte[] text = new byte[LONGEST_VERSION];
    try {
      library.getFunction("MPI_Get_library_version").invokeInt(new Object[] {text, new int[1]});
    } catch (UnsatisfiedLinkError noMpi) {
      return "";
    }
    return Native.toString(text).replaceAll("\\s+", " ");
  }

  int size() {
    call("MPI_Comm_size", world, answer);
    return answer.getInt(0);
  }

  int rank() {
    call("MPI_Comm_rank", world, answer);
    return answer.getInt(0);
  }

  /** Starts sending the same number of bytes to each rank. */
  void startAllToAll(ByteBuffer from, ByteBuffer to, int count, Request request) {
    call("MPI_Ialltoall", from, count, bytes, to, count, bytes, world, request.handle);
    request.isOpen = true;
  }

  /**
   * Starts sending any number of bytes to each rank, from and to the same places. All buffers are
   * direct.
   */
  void startAllToAll(
      ByteBuffer from,
      IntBuffer sent,
      ByteBuffer to,
      IntBuffer received,
      IntBuffer places,
      Request request) {
    call(
        "MPI_Ialltoallv",
        from,
        sent,
        places,
        bytes,
        to,
        received,
        places,
        bytes,
        forData,
        request.handle);
    request.isOpen = true;
  }

  /** Moves on what was started, and tells whether it has ended. */
  boolean isDone(Request request) {
    if (request.isOpen) {
      call("MPI_Test", request.handle, answer, status);
      request.isOpen = answer.getInt(0) == 0;
    }
    return !request.isOpen;
  }

  void finish() {
    call("MPI_Finalize");
  }

  void abort() {
    call("MPI_Abort", world, 1);
  }

  private void call(String name, @Nullable Object... arguments) {
    int code = library.getFunction(name).invokeInt(arguments);
    if (code != 0) {
      throw new IllegalStateException(name + " failed with the error code " + code + ".");
    }
  }
}
