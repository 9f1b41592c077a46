package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.List;
import java.util.function.Function;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Session;
import org.ipla.checks.internal.function.CatalogueClaims;
import org.ipla.prox.Prox;
import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.internal.Vectors;
import org.junit.jupiter.api.Test;

/** Plants each fault in every function of the catalogue. */
class CatalogueFaultsTest {
    private static List<String> idsWith(Verdict verdict, Function<ConvexFunction, Prox> fault) {
        List<Check> checks = new CatalogueClaims(g -> new FaultyFunction(g, fault.apply(g))).each();
        Session session = new Session(1, 1, checks);
        return checks.stream()
                .filter(check -> session.finding(check).verdict() == verdict)
                .map(check -> check.description().potential())
                .toList();
    }

    private static void assertAllAre(Verdict verdict, Function<ConvexFunction, Prox> fault) {
        assertThat(idsWith(verdict, fault))
                .containsExactlyElementsOf(new CatalogueClaims(g -> g)
                        .each().stream()
                                .map(check -> check.description().potential())
                                .toList());
    }

    @Test
    void allHoldWithoutAFault() {
        assertAllAre(Verdict.HOLDS, g -> g::prox);
    }

    @Test
    void anErrorOfTenBoundsIsCaught() {
        assertAllAre(Verdict.VIOLATED, g -> (x, tau, delta, out) -> {
            double rounding = 8 * EPSILON * Vectors.norm(x);
            double bound = g.prox(x, tau, delta, out);
            out[0] += 10 * Math.max(bound, rounding);
            return bound;
        });
    }

    @Test
    void aMoveThatIsShortByATenthOfAPercentIsCaught() {
        assertAllAre(Verdict.VIOLATED, g -> FaultyFunction.fallingShort(g)::prox);
    }
}
