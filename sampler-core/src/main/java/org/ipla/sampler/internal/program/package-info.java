/**
 * Scheme files. {@link org.ipla.sampler.internal.program.Program} compiles one to straight-line code, which can then be run on
 * any kind of number and vector: on doubles for a chain, and on linear forms for its law and its proofs.
 */
@NullMarked
package org.ipla.sampler.internal.program;

import org.jspecify.annotations.NullMarked;
