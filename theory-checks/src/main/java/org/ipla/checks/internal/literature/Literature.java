package org.ipla.checks.internal.literature;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.ipla.checks.Claim;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.internal.claim.ClaimsFile;
import org.ipla.checks.internal.claim.Query;
import org.ipla.checks.internal.engine.Check;
import org.ipla.prox.Potential;

/** The theorems of other papers, with the kinds of potential that each is checked on. */
public final class Literature {
    // The ends of the checks' ids, with the families that they stand for.
    private static final List<String> KINDS = List.of("gaussian", "log-cosh", "curvature-steps");
    private static final List<String> FAMILIES = List.of("Gaussians", "softened Gaussians", "curvature steps");
    private static final List<Double> EFFORTS = List.of(0.3, 1.0, 0.3);

    private Literature() {}

    /** Takes PGLA's law for a potential and a step size. */
    public static Claim onPgla(BiFunction<Potential, Double, ExactLaw> laws) {
        return new SalimKovalevRichtarik(laws);
    }

    /** Returns each theorem of {@code ula.claims} on each kind of potential, given the source of its laws. */
    public static List<Check> onUla(Query.Laws laws) {
        List<Check> checks = new ArrayList<>();
        for (int i = 0; i < KINDS.size(); i++) {
            for (Query theorem : ClaimsFile.parse("ula.claims", text(), Map.of())) {
                theorem.id += "/" + KINDS.get(i);
                theorem.group = "Other papers";
                theorem.family = FAMILIES.get(i);
                theorem.weight = EFFORTS.get(i);
                theorem.laws = laws;
                checks.add(theorem);
            }
        }
        return checks;
    }

    private static String text() {
        try (InputStream file = Objects.requireNonNull(Literature.class.getResourceAsStream("ula.claims"))) {
            return new String(file.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
