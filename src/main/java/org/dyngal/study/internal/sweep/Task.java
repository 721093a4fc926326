package org.dyngal.study.internal.sweep;

import java.util.Map;

/**
 * One case of a sweep.
 *
 * @param key the fingerprint of its parameters, which names its file
 * @param labels the parameters as the table shows them
 * @param values the parameters as the experiment gets them
 */
public record Task(String key, Map<String, Object> labels, Map<String, Object> values) {}
