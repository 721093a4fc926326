package org.dyngal.study.internal.spark;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.TaskContext;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.report.Progress;
import org.dyngal.study.internal.closure.PackedExperiment;
import org.dyngal.study.internal.sweep.Job;
import org.dyngal.study.internal.sweep.Outcome;
import org.dyngal.study.internal.sweep.SweepText;
import org.jspecify.annotations.Nullable;

/** What an executor does. It serves one sweep only, so it opens the parcel once. */
final class SparkCase {
  private static @Nullable List<?> opened;

  private SparkCase() {}

  private static synchronized List<?> open(byte[] parcel)
      throws IOException, ReflectiveOperationException {
    if (opened == null) {
      opened =
          (List<?>) PackedExperiment.unpack(parcel, Thread.currentThread().getContextClassLoader());
    }
    return opened;
  }

  static String check(byte[] parcel) throws IOException, ReflectiveOperationException {
    open(parcel);
    return "";
  }

  static String run(byte[] parcel, int index) throws IOException, ReflectiveOperationException {
    List<?> content = open(parcel);
    Job job = (Job) content.get(0);
    @SuppressWarnings("unchecked") // packed so by SparkRunner
    Map<String, Object> values = ((List<Map<String, Object>>) content.get(1)).get(index);
    int cores = Objects.requireNonNull(TaskContext.get()).cpus();
    Outcome outcome = Progress.muted(() -> Team.limited(cores, () -> Outcome.of(job, values)));
    return SweepText.write(Map.of("0", outcome));
  }
}
