package org.ipla.prox.internal.split;

import org.ipla.prox.Constants;
import org.ipla.prox.internal.Region;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.ModelPotential;
import org.ipla.prox.internal.graph.Node;

/** A model's V, if it has a kink or a constraint that cannot be split from it. It has no prox, and no proved curvature. */
final class UnsplitModelPotential extends ModelPotential implements Region.Source {
    private final Region region;

    UnsplitModelPotential(Graph graph, Node stable, Region region, String refusal) {
        super(graph, stable, Constants.none().withoutProx(refusal));
        this.region = region;
    }

    @Override
    public Region region() {
        return region;
    }
}
