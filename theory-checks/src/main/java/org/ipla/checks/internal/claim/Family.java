package org.ipla.checks.internal.claim;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.ipla.checks.KnownPotential;
import org.ipla.sampler.ProxError;

/**
 * A kind of potential that the search ranges over.
 *
 * @param budget the work to spend on it at effort 1: a number of cases for a closed form, else about milliseconds
 * @param errors the models of a prox error under which it has an exact law, the simplest first
 */
record Family(
        String name,
        Method method,
        double budget,
        List<ProxError> errors,
        Map<Parameter, Span> spans,
        Builder builder) {
    /** How its laws are found. */
    enum Method {
        /** By formulas, for a few coordinates that stand for all. The search can afford many cases and every limit. */
        CLOSED_FORM,
        /** By quadrature, for one coordinate that stands for all. */
        PRODUCT,
        /** By quadrature, in the potential's own dimension. */
        WHOLE
    }

    /** Builds the potential with at most this many coordinates. No constant depends on them beyond 2. */
    @FunctionalInterface
    interface Builder {
        KnownPotential build(ToDoubleFunction<Parameter> values, int coordinates);
    }

    boolean closedForm() {
        return method == Method.CLOSED_FORM;
    }

    Span span(Parameter parameter) {
        return Objects.requireNonNull(spans.get(parameter));
    }

    KnownPotential simplest() {
        return builder.build(one -> spans.containsKey(one) ? span(one).clamp(one, one.simplest()) : one.simplest(), 2);
    }

    /** Returns the constants that the claim uses and these potentials do not have. */
    List<Symbol> lacks(Conjecture claim) {
        KnownPotential v = simplest();
        return claim.symbols().stream()
                .filter(symbol -> symbol.isOfPotential() && Double.isNaN(symbol.of(v)))
                .toList();
    }
}
