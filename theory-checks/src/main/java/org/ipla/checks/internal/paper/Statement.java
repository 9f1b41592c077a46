package org.ipla.checks.internal.paper;

import org.ipla.checks.Claim;

/** A claim of the paper, on one kind of potential. */
abstract class Statement implements Claim {
    private final String family;
    private final String id;
    private final String source;
    private final String statement;
    private final int cases;

    Statement(String family, String id, int cases, String source, String statement) {
        this.family = family;
        this.id = id;
        this.cases = cases;
        this.source = source;
        this.statement = statement;
    }

    @Override
    public final String family() {
        return family;
    }

    @Override
    public final String id() {
        return id;
    }

    @Override
    public final String source() {
        return source;
    }

    @Override
    public final String statement() {
        return statement;
    }

    @Override
    public final int cases() {
        return cases;
    }
}
