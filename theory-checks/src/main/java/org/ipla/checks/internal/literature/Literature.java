package org.ipla.checks.internal.literature;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.ipla.checks.Claim;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.Generators;
import org.ipla.checks.internal.literature.UlaTheorem.Chains;
import org.ipla.prox.Potential;

/** The theorems of other papers, with the kinds of potential that each is checked on. */
public final class Literature {
    private static final int CLOSED_FORM_CASES = 1500;
    private static final int QUADRATURE_CASES = 16;

    private Literature() {}

    /** Takes PGLA's law for a potential and a step size. */
    public static Claim onPgla(BiFunction<Potential, Double, ExactLaw> laws) {
        return new SalimKovalevRichtarik(laws);
    }

    /** Takes ULA's law for a potential and a step size. */
    public static List<Claim> onUla(BiFunction<Potential, Double, ExactLaw> laws) {
        return Stream.of(
                        new Chains("gaussian", Generators.gaussians(), CLOSED_FORM_CASES, laws),
                        new Chains("log-cosh", Generators.softenedGaussians(), QUADRATURE_CASES, laws))
                .<Claim>flatMap(chains -> Stream.of(
                        new DalalyanKaragulyan(chains),
                        new DurmusMajewskiMiasojedow(chains),
                        new VempalaWibisono(chains)))
                .toList();
    }
}
