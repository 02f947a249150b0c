/* Exact decimal numbers. */
#pragma once

#include "boucle.h"

enum { MOST_DIGITS = 19, MOST_DECIMALS = 350 };

typedef struct decimal {
    int64_t digits; /* without trailing zeros where the exponent is negative */
    int exponent;   /* the number is digits * 10^exponent */
} decimal;

/* The same number without needless decimals. */
static inline decimal decimal_reduced(decimal d)
{
    while (d.exponent < 0 && d.digits % 10 == 0) d = (decimal){d.digits / 10, d.exponent + 1};
    return d;
}

/* Digits before the point; negative for each zero that follows it. */
int whole_digits(decimal d);

/* Negative, zero or positive as |a| is less than, equal to or more than |b|. */
int decimal_compare_sizes(decimal a, decimal b);
bool decimal_equal(decimal a, decimal b);
double decimal_to_double(decimal d);
/* The shortest decimal that names a finite double. */
decimal decimal_from_double(double value);
/* The same for a float. It may have needless decimals. */
decimal decimal_from_float(float value);

/* In units of 10^-decimals, rounded half away from zero; INT64_MAX or its negative if too large. */
int64_t decimal_to_units(decimal d, int decimals);

/* Are lengths up to `longest`, in units of 10^-decimals, within the limit on sums? */
bool decimals_fit(decimal longest, int decimals, int64_t city_count);

typedef struct written_decimal {
    char text[BOUCLE_LENGTH_SIZE];
} written_decimal;

/* With an exponent if it is very large or very small. */
written_decimal decimal_text(decimal d);
