/* Speaking of cities as the input does, in errors and in a result's message. */
#pragma once

#include "base/span.h"
#include "network/described.h"
#include "question/result.h"

/* As an option takes it: "Pau" or "7". */
shown_text city_label(const boucle_network *net, int32_t city);
#define LABEL(net, city) (city_label(net, city).text)

/* As a sentence does: "Pau" or "city 7". */
shown_text city_phrase(const boucle_network *net, int32_t city);
#define CITY(net, city) (city_phrase(net, city).text)

/* In a result's ticks: "8:05", "8:05:30" or "12.5"; and "1 h 5 min" or "12.5". */
shown_text time_phrase(const boucle_result *result, int64_t ticks, bool is_duration);
#define TIME(result, ticks) (time_phrase(result, ticks, false).text)
#define DURATION(result, ticks) (time_phrase(result, ticks, true).text)

/* These add to the result's message. A long list is cut to "A, B, C and 9 more". */
void say(boucle_result *result, const char *format, ...) __attribute__((format(printf, 2, 3)));
void say_cities(boucle_result *result, const boucle_network *net, const int32_t *cities,
                int32_t count);

/* Sets the result's reason and the cities at fault. */
boucle_error blame(boucle_result *result, boucle_reason reason, const int32_t *cities,
                   int32_t count);
