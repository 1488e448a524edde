/** The service over HTTP: health, metrics, a read-only query API and the live page. */
@NullMarked
package org.morsestreams.web;

import org.jspecify.annotations.NullMarked;
