package org.ipla.experiments.internal.reproduce;

import java.util.List;
import java.util.Map;
import org.ipla.sampler.internal.diagnostics.Window;

/**
 * One way to run a table's chains, with the figures that the paper prints for it.
 *
 * @param id its name in JSON
 * @param printed RE and CV of the second, fourth and sixth moment in turn; a method that diverged is absent
 * @param remark what a reader needs in order to understand the comparison
 */
record Column(String id, String title, Window window, Map<Method, List<Double>> printed, String remark) {}
