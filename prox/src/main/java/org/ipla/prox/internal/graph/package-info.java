/**
 * The one graph to which formulas and models compile, in stable forms. {@code ExpressionCompiler} and {@code
 * ModelParser} make its nodes. {@code Tape} differentiates arrays in reverse mode, and {@code ForwardStep} one variable in
 * forward mode; both take their rules from {@code Curve} and {@code Partials}. Not API.
 */
@NullMarked
package org.ipla.prox.internal.graph;

import org.jspecify.annotations.NullMarked;
