/* Workbooks, .xlsx and .ods. A row's number in its sheet serves as its line. */
#pragma once

#include "read/table/grid.h"

bool is_workbook(span start);
boucle_error unpack_workbook(boucle_reader *r, grid *g);

/* reader_begin for the readers of lists: a workbook's sheet becomes lines, with tabs between the
 * cells. */
boucle_error begin_lines(boucle_reader *r, boucle_log *log);
