#include "network/decimal.h"

#include "base/numbers.h"
#include "network/described.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_EXACT_POWER = 22 };

static const double EXACT_POWERS[LARGEST_EXACT_POWER + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static uint64_t power_of_ten(int exponent)
{
    return exponent > MOST_DIGITS ? UINT64_MAX : (uint64_t)EXACT_POWERS[max32(exponent, 0)];
}

int whole_digits(decimal d)
{
    int count = d.exponent;
    for (uint64_t rest = magnitude(d.digits); rest; rest /= 10) count++;
    return count;
}

int decimal_compare_sizes(decimal a, decimal b)
{
    if (a.exponent < b.exponent) return -decimal_compare_sizes(b, a);
    const int shift = min32(a.exponent - b.exponent, MOST_DIGITS);
    const int128 left = (int128)magnitude(a.digits) * power_of_ten(shift);
    const int128 right = magnitude(b.digits);
    return (left > right) - (left < right);
}

bool decimal_equal(decimal a, decimal b)
{
    return (a.digits < 0) == (b.digits < 0) && decimal_compare_sizes(a, b) == 0;
}

double decimal_to_double(decimal d)
{
    if (magnitude(d.digits) < UINT64_C(1) << 53 && d.exponent <= 0 && d.exponent >= -MOST_DIGITS)
        return (double)d.digits / (double)power_of_ten(-d.exponent);
    char text[48]; /* without a point, so that the locale has no say */
    snprintf(text, sizeof text, "%llde%d", (long long)d.digits, d.exponent);
    return strtod(text, NULL);
}

static decimal printed_decimal(double value, int digit_count)
{
    char text[48];
    snprintf(text, sizeof text, "%.*e", digit_count - 1, value);
    int64_t digits = 0;
    const char *at = text;
    for (; *at != 'e'; at++)
        if (*at >= '0' && *at <= '9') digits = 10 * digits + (*at - '0');
    const int exponent = (int)strtol(at + 1, NULL, 10) - (digit_count - 1);
    return decimal_reduced((decimal){value < 0 ? -digits : digits, exponent});
}

decimal decimal_from_double(double value)
{
    /* Both sides of the division are exact, so it rounds as reading that decimal would. */
    double power = 1;
    for (int decimals = 0; decimals <= LARGEST_EXACT_POWER && fabs(value * power) < 1e15;
         decimals++, power *= 10) {
        const double digits = rint(value * power);
        if (digits / power == value) return (decimal){(int64_t)digits, -decimals};
    }
    for (int digit_count = 15;; digit_count++) {
        const decimal d = printed_decimal(value, digit_count);
        if (digit_count == 17 || decimal_to_double(d) == value) return d;
    }
}

decimal decimal_from_float(float value)
{
    if (value == 0) return (decimal){0, 0};
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    /* Steps of this many decimals are wider than the float's, so at most one of them names it. */
    const int first = (int)((150 - (int)(bits >> 23 & 255)) * 0.30102999566 + 100) - 100;
    if (abs(first) < LARGEST_EXACT_POWER)
        for (int decimals = first; decimals <= first + 1; decimals++) {
            const double power = EXACT_POWERS[abs(decimals)];
            const double digits = rint(decimals < 0 ? value / power : value * power);
            if ((float)(decimals < 0 ? digits * power : digits / power) == value)
                return (decimal){(int64_t)digits, -decimals};
        }
    for (int digit_count = 1;; digit_count++) {
        const decimal d = printed_decimal(value, digit_count);
        if (digit_count == 9 || (float)decimal_to_double(d) == value) return d;
    }
}

int64_t decimal_to_units(decimal d, int decimals)
{
    const int shift = d.exponent + decimals;
    if (shift == 0) return d.digits;
    if (shift < -MOST_DIGITS) return 0;
    const uint64_t power = power_of_ten(min32(abs(shift), MOST_DIGITS));
    uint64_t size = magnitude(d.digits);
    if (shift < 0)
        size = (size + power / 2) / power;
    else if (__builtin_mul_overflow(size, power, &size) || size > INT64_MAX)
        size = INT64_MAX;
    return d.digits < 0 ? -(int64_t)size : (int64_t)size;
}

bool decimals_fit(decimal longest, int decimals, int64_t city_count)
{
    return decimals <= MOST_DECIMALS &&
           (int128)magnitude(decimal_to_units(longest, decimals)) * city_count <= BOUCLE_MAX_SUM;
}

written_decimal decimal_text(decimal d)
{
    enum { MOST_ZEROS = 8 };
    while (d.digits && d.digits % 10 == 0) d = (decimal){d.digits / 10, d.exponent + 1};
    written_decimal written;
    if (d.exponent > MOST_ZEROS || whole_digits(d) < -MOST_ZEROS)
        snprintf(written.text, sizeof written.text, "%llde%d", (long long)d.digits, d.exponent);
    else
        boucle_network_format_length(&(boucle_network){.decimals = -d.exponent}, d.digits,
                                     written.text, sizeof written.text);
    return written;
}

static int format_duration(length_style style, const char *sign, unsigned long long whole,
                           char *text, size_t size)
{
    if (style == STYLE_TWO_FIELDS)
        return snprintf(text, size, "%s%llu:%02llu", sign, whole / 60, whole % 60);
    return snprintf(text, size, "%s%llu:%02llu:%02llu", sign, whole / 3600, whole / 60 % 60,
                    whole % 60);
}

size_t boucle_network_format_length(const boucle_network *net, int64_t length, char *text,
                                    size_t size)
{
    const decimal d = decimal_reduced((decimal){length, length ? -net->decimals : 0});
    const char *sign = length < 0 ? "-" : "";
    const int decimals = max32(-d.exponent, 0);
    const uint64_t unit = power_of_ten(decimals);
    const unsigned long long whole = magnitude(d.digits) / unit, part = magnitude(d.digits) % unit;
    if (net->style == STYLE_NUMBER && decimals == 0)
        return (size_t)snprintf(text, size, "%s%llu%.*d", sign, whole, d.exponent, 0);
    char front[32];
    if (net->style == STYLE_NUMBER)
        snprintf(front, sizeof front, "%s%llu", sign, whole);
    else
        format_duration(net->style, sign, whole, front, sizeof front);
    return (size_t)snprintf(text, size, "%s%s%.*llu", front, decimals ? "." : "", decimals, part);
}
