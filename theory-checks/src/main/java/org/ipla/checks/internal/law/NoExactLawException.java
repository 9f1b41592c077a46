package org.ipla.checks.internal.law;

import java.util.Optional;

/** The chain that was asked about has no law that can be computed exactly. */
public final class NoExactLawException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public NoExactLawException(String reason) {
        super("no exact law: " + reason);
    }

    static void refuseIf(Optional<String> reason) {
        if (reason.isPresent()) {
            throw new NoExactLawException(reason.get());
        }
    }
}
