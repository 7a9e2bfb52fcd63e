"""Problems laid out in cells: CSV, TSV, workbooks and pastes from a spreadsheet."""
