/** Pictures in and out of files; start at {@link org.ipla.experiments.internal.picture.PictureReader}. Not API. */
@NullMarked
package org.ipla.experiments.internal.picture;

import org.jspecify.annotations.NullMarked;
