package org.morsestreams.io.table.internal;

/** The order of a date's parts, or the unit of a time that is one number. */
public enum TimeFormat {
    DMY,
    MDY,
    YMD,
    SECONDS,
    MILLIS,
    SPREADSHEET
}
