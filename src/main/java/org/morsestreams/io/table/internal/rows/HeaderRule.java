package org.morsestreams.io.table.internal.rows;

import java.util.List;
import org.morsestreams.io.Rows.Row;

/** How one kind of table tells its header from its data. */
public interface HeaderRule {
    /** Whether these cells name the columns that the table must have. */
    boolean isHeader(List<String> cells);

    /** Whether the row is data, whatever the header says. */
    boolean isData(Row row);
}
