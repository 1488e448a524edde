/** The service over HTTP: health, metrics, queries, a way in for sensors, and the live page. */
@NullMarked
package org.morsestreams.web;

import org.jspecify.annotations.NullMarked;
