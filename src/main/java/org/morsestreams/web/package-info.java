/** Health, metrics, the query API and the live page. */
@NullMarked
package org.morsestreams.web;

import org.jspecify.annotations.NullMarked;
