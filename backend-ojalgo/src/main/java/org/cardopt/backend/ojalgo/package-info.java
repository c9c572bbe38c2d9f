/** The backend on ojAlgo. Not exported. */
@NullMarked
package org.cardopt.backend.ojalgo;

import org.jspecify.annotations.NullMarked;
