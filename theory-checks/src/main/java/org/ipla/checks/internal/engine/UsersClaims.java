package org.ipla.checks.internal.engine;

import java.util.List;
import org.ipla.checks.Case;
import org.ipla.checks.Claim;
import org.ipla.checks.Inequality;
import org.ipla.prox.internal.Require;
import org.jspecify.annotations.Nullable;

/** A user's claims as a suite. A claim that throws has not been refuted: it is a program with a fault. */
public record UsersClaims(List<Claim> claims) implements Suite {
    public UsersClaims {
        claims = List.copyOf(claims);
        if (claims.isEmpty()) {
            throw new IllegalArgumentException("there is no claim to check");
        }
        for (Claim claim : claims) {
            if (claim.id().isBlank() || claim.id().startsWith("/") || claim.id().endsWith("/")) {
                throw new IllegalArgumentException(
                        "the claim " + claim.getClass().getName() + " needs a name: override id(), which gives '"
                                + claim.id() + "'");
            }
            Require.count("the number of cases of " + claim.id(), 1, claim.cases());
        }
    }

    @Override
    public List<Check> checks() {
        return claims.stream()
                .<Check>map(claim ->
                        new SearchCheck(SearchCheck.of(claim).description(), claim.cases(), c -> evaluate(claim, c)))
                .toList();
    }

    private static Outcome evaluate(Claim claim, Case input) {
        Outcome outcome = SearchCheck.evaluate(c -> sides(claim.evaluate(c)), input);
        return outcome instanceof Outcome.Broken crash
                ? new Outcome.Undecided(crash.cause().replaceFirst("\\.$", ""))
                : outcome;
    }

    private static Outcome sides(@Nullable Inequality stated) {
        return stated == null ? new Outcome.Undecided("the claim returned null") : Outcome.Sides.of(stated);
    }
}
