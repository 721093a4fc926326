package org.dyngal.study.internal.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What the driver process is asked to do.
 *
 * @param jars what the executors may lack, dyngal's own jar first
 * @param keys the cases, in the order of the parcel
 * @param parcel the job and its tasks, packed
 */
@SuppressWarnings("ArrayRecordComponent") // only carried, never compared
record Order(Map<String, String> settings, List<String> jars, List<String> keys, byte[] parcel)
    implements Serializable {
  static final String FILE = "order";
  static final String FINISHED = "finished";
  static final String NO_EXECUTORS = "no-executors";
  static final String FAILED = "failed";
}
