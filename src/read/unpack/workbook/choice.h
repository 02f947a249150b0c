/* Which of a workbook's sheets is read. */
#pragma once

#include "read/unpack/workbook/book.h"

/* The one that --sheet names, or else the only one that holds a table. */
boucle_error choose_sheet(const book *b, sheet **chosen);
