package org.ipla.checks.internal.prover;

/** A figure in one dimension, and the potential on which the scheme has it, as {@code --potential} takes it. */
public record Attained(double value, String potential) {
    public Attained times(double factor) {
        return new Attained(factor * value, potential);
    }
}
