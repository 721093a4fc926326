package org.dyngal.study.internal.sweep;

import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The user's experiment, from the values of the parameters to whatever it returns. */
public interface Job extends Serializable {
  /** Runs one case. */
  @Nullable Object run(Map<String, Object> values) throws Exception;
}
