/** No part of the API. */
@NullMarked
package org.morsestreams.gradient.internal;

import org.jspecify.annotations.NullMarked;
