package org.ipla.checks.internal.law;

/** The deterministic half of a step, before the error and the noise. */
public enum Scheme {
    /** prox(x). */
    IPLA,
    /** x − τ∇V(x). */
    ULA,
    /** x − τ∇V(x)/(1 + τ|∇V(x)|). */
    TULA
}
