package org.ipla.checks.internal.engine;

/** What a report says of a check before its verdict. */
public record Description(String family, String name, String potential, String source, String statement) {
    /** Takes an id, which is a name and perhaps a slash and a potential. */
    public static Description of(String family, String id, String source, String statement) {
        String[] parts = id.split("/", 2);
        return new Description(family, parts[0], parts.length > 1 ? parts[1] : "", source, statement);
    }

    public String id() {
        return potential.isEmpty() ? name : name + "/" + potential;
    }
}
