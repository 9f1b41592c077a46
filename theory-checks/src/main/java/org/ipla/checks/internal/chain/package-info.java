/** The claims on running kernels; start at {@code Implementation} for IPLA's, and {@code SamplerSuite} for a user's own. Not API. */
@NullMarked
package org.ipla.checks.internal.chain;

import org.jspecify.annotations.NullMarked;
