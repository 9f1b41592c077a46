package org.ipla.checks.internal.claim;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.ipla.checks.KnownPotential;

/**
 * A kind of potential that the search ranges over.
 *
 * @param budget the work to spend on it at effort 1: a number of cases for a closed form, else about milliseconds
 */
record Family(String name, Method method, double budget, Map<Parameter, Span> spans, Builder builder) {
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
        KnownPotential build(Function<Parameter, Double> at, int coordinates);
    }

    boolean closedForm() {
        return method == Method.CLOSED_FORM;
    }

    boolean isWhole() {
        return method == Method.WHOLE;
    }

    Span span(Parameter parameter) {
        return Objects.requireNonNull(spans.get(parameter));
    }

    /** Returns the constants that the claim uses and these potentials do not have. */
    List<String> lacks(Conjecture claim) {
        Setting simplest = Setting.of(this, (one, span) -> span.clamp(one, one.simplest()));
        KnownPotential v = builder.build(simplest::get, 2);
        return claim.symbols.stream()
                .filter(symbol -> symbol.isOfPotential() && Double.isNaN(symbol.in(simplest, v)))
                .map(Symbol::name)
                .toList();
    }
}
