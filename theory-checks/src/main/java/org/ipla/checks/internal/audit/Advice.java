package org.ipla.checks.internal.audit;

import org.ipla.prox.Potential;
import org.ipla.prox.internal.graph.ModelPotential;
import org.ipla.prox.internal.proof.Proof;

/** What to tell a potential's author, who can use Java names only if the potential is written in Java. */
record Advice(boolean isJava) {

    static Advice of(Potential potential) {
        return new Advice(!(potential instanceof ModelPotential || Proof.isAttempted(potential)));
    }

    String sayOutside() {
        return (isJava ? "declare Constants.outsideV or " : "") + "pass --outside-v to verify";
    }

    /** For a violation where no curvature but 0 was claimed. */
    String notConvex() {
        return " V is not convex, so the paper does not cover it and the prox's error bound may not hold. If that is intended, "
                + sayOutside() + (isJava ? "; declare a curvature too, to have the prox checked." : ".");
    }

    String onFlatTails() {
        return " The paper's theorems do not cover it; adding any quadratic term would mend that. If it is intended, "
                + sayOutside() + ".";
    }

    String onKink() {
        return isJava ? "declare Constants.notDifferentiable and implement HasProx" : sayOutside();
    }

    String onWall() {
        return isJava ? "implement HasProx" : "write it in a model, after 'subject to'";
    }
}
