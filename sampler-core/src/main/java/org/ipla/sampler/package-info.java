/**
 * Runs chains.
 *
 * <p>Start at {@link org.ipla.sampler.Chains}, which runs a {@link org.ipla.sampler.Sampler} such as {@link
 * org.ipla.sampler.Ipla} on a potential. To add a sampler, write a {@link org.ipla.sampler.Kernel}. {@link
 * org.ipla.sampler.Diagnostics} tells whether chains have mixed.
 */
@NullMarked
package org.ipla.sampler;

import org.jspecify.annotations.NullMarked;
