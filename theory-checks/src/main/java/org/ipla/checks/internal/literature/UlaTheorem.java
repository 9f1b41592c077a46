package org.ipla.checks.internal.literature;

import java.util.function.BiFunction;
import net.jqwik.api.Arbitrary;
import org.ipla.checks.Case;
import org.ipla.checks.Claim;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.Generators;
import org.ipla.checks.KnownPotential;
import org.ipla.checks.Start;
import org.ipla.prox.Potential;

/** A theorem on ULA, for a potential that is m-strongly convex and has an L-Lipschitz gradient. */
abstract class UlaTheorem implements Claim {
    /**
     * The chains that a theorem is tried on.
     *
     * @param laws gives ULA's law for a potential and a step size
     */
    record Chains(
            String kind,
            Arbitrary<KnownPotential> potentials,
            int cases,
            BiFunction<Potential, Double, ExactLaw> laws) {}

    private final String name;
    private final Chains chains;

    UlaTheorem(String name, Chains chains) {
        this.name = name;
        this.chains = chains;
    }

    @Override
    public final String id() {
        return name + "/" + chains.kind();
    }

    @Override
    public final String family() {
        return "Other papers";
    }

    @Override
    public final int cases() {
        return chains.cases();
    }

    final KnownPotential potential(Case c) {
        return c.draw("V", chains.potentials());
    }

    final ExactLaw law(Case c, KnownPotential v, double tau) {
        Start start = c.draw("start", Generators.starts(v));
        return chains.laws().apply(v.potential(), tau).from(start);
    }
}
