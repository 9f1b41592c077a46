package org.ipla.sampler;

import org.ipla.prox.NumericalException;

/** A tuned run missed its accuracy, or knows of mass that it did not sample. The message names the cause. */
public final class InaccurateSampleException extends NumericalException {
    private static final long serialVersionUID = 1;

    private final transient Sample sample;

    InaccurateSampleException(String message, Sample sample) {
        super(message);
        this.sample = sample;
    }

    /** Returns the draws, which may still show what went wrong. */
    public Sample sample() {
        return sample;
    }
}
