package org.ipla.checks.internal.testpotential;

import java.util.function.Function;
import org.ipla.checks.Case;

/**
 * What a claim is checked on: a kind of potential to draw from, or a single one.
 *
 * @param cases how many cases a claim that solves a few proxes can afford
 */
public record Subject(String name, int cases, Function<Case, TestPotential> testPotentials) {
    public TestPotential draw(Case c) {
        return testPotentials.apply(c);
    }
}
