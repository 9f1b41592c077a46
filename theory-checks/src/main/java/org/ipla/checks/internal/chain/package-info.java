/** The claims on running kernels; start at {@link org.ipla.checks.internal.chain.KernelClaims}. Not API. */
@NullMarked
package org.ipla.checks.internal.chain;

import org.jspecify.annotations.NullMarked;
