/* Excel stores times and dates as numbers of days. Only a cell's format tells them from others. */
#pragma once

#include "read/unpack/workbook/book.h"

enum { SHOWS_DATE = 1, SHOWS_TIME = 2, SHOWS_ELAPSED = 4 };

/* What a format shows, by its code such as "[h]:mm" or by its built-in number; 0 for a number. */
int shown_by_code(const char *code);
int shown_by_number(int64_t number);

boucle_error add_serial(book *b, piece *p, double days, int shows, bool from_1904);
