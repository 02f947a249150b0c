/* Numbers as programs write them, and as people do. */
#pragma once

#include "base/span.h"
#include "network/described.h"

typedef enum figure_kind {
    FIGURE_TEXT,
    FIGURE_BLANK,    /* empty, a dash, NA and their like */
    FIGURE_INFINITE, /* inf */
    FIGURE_NUMBER
} figure_kind;

typedef struct figure {
    decimal value;
    figure_kind kind;
    length_style style;
    bool cut;  /* it had more digits than `value` holds */
    span unit; /* as in "12 km" or "$12"; empty if it has none */
} figure;

/* Digits alone, at most 18 of them. */
static inline bool parse_digits(span text, int64_t *value)
{
    if (text.size == 0 || text.size > 18) return false;
    *value = 0;
    for (size_t i = 0; i < text.size; i++) {
        if (!is_digit(text.text[i])) return false;
        *value = 10 * *value + (text.text[i] - '0');
    }
    return true;
}

/* A sign, digits, a point and an exponent, as C writes them. Anything else is FIGURE_TEXT. */
figure plain_figure(span text);

/* A trimmed cell, with `mark` before its decimals. It may have thousands marks and a unit, or be a
 * duration. */
figure cell_figure(span text, char mark);

/* The same with whichever mark makes it a number, a point if both do. */
figure any_figure(span text);

/* Degrees as a number or as 48°51'24", with or without a point of the compass. */
bool parse_degrees(span text, double *degrees);

bool is_unit(span word);
/* How many minutes the unit is; 0 if it is neither hours nor minutes. */
int minutes_in(span unit);
