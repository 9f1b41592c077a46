package org.ipla.checks.internal.specimen;

import java.util.function.Function;
import org.ipla.checks.internal.engine.Case;

/**
 * What a claim is checked on: a kind of potential to draw from, or a single one.
 *
 * @param cases how many cases a claim that solves a few proxes can afford
 */
public record Subject(String name, int cases, Function<Case, Specimen> specimens) {
    public Specimen draw(Case c) {
        return specimens.apply(c);
    }
}
