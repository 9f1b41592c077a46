package org.ipla.experiments.internal.reproduce;

import java.util.List;
import java.util.Map;
import org.ipla.sampler.internal.diagnostics.Window;
import org.jspecify.annotations.Nullable;

/**
 * One way to run a table's chains, with the figures that the paper prints for it.
 *
 * @param id its name in JSON
 * @param printed RE and CV of the second, fourth and sixth moment in turn; a method that diverged is absent
 * @param remark what a reader needs in order to understand the comparison
 */
record Column(String id, String title, Window window, Map<Method, List<Double>> printed, String remark) {
    @Nullable
    Printed printed(Method method, Example.Moment moment) {
        List<Double> figures = printed.get(method);
        return figures == null ? null : new Printed(figures.get(moment.order() - 2), figures.get(moment.order() - 1));
    }

    record Printed(double re, double cv) {}
}
