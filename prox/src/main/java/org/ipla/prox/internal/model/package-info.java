/**
 * Model files. {@link org.ipla.prox.internal.model.ModelCompiler} turns a model and its data into a {@link
 * org.ipla.prox.internal.model.Graph}, which a {@link org.ipla.prox.internal.model.Tape} evaluates and differentiates.
 * Not API.
 */
@NullMarked
package org.ipla.prox.internal.model;

import org.jspecify.annotations.NullMarked;
