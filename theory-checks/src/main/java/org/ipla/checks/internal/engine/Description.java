package org.ipla.checks.internal.engine;

/** What a report says of a check before its verdict. */
public record Description(String family, String name, String potential, String source, String statement) {
    public String id() {
        return potential.isEmpty() ? name : name + "/" + potential;
    }
}
