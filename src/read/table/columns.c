#include "read/table/columns.h"

#include "read/figure.h"
#include "read/table/offers.h"

#include <stdio.h>

static boucle_error refuse_header(const records *t, span wanted)
{
    if (t->header == NO_ROW)
        return REFUSE(t->reader, 0,
                      "--columns names \"%s\", but the table has no header with that; give "
                      "columns by number, from 1",
                      SHOWN(wanted));
    char list[500] = "";
    size_t used = 0;
    for (int32_t i = 0; i < t->column_count && used < sizeof list - 100; i++)
        if (t->columns[i].header.size)
            used += (size_t)snprintf(list + used, sizeof list - used, "%s\"%s\"", used ? ", " : "",
                                     SHOWN(t->columns[i].header));
    return REFUSE(t->reader, row_line(t->grid, t->header),
                  "--columns names \"%s\", but the headers are %s", SHOWN(wanted), list);
}

boucle_error named_column(const records *t, role r, int32_t *index)
{
    const span wanted = t->named.of[r];
    *index = NO_COLUMN;
    int64_t number;
    if (!wanted.size) return BOUCLE_OK;
    if ((r == ROLE_NAME || r == ROLE_REVERSE) && span_is(wanted, "none")) return BOUCLE_OK;
    if (parse_digits(wanted, &number)) {
        if (number < 1 || number > t->column_count)
            return REFUSE(t->reader, 0, "--columns names column %lld, but the columns are 1 to %d",
                          (long long)number, t->column_count);
        *index = (int32_t)number - 1;
        return BOUCLE_OK;
    }
    if (t->header != NO_ROW && find_header_cell(t->grid, t->header, wanted, index))
        return BOUCLE_NO_MEMORY;
    if (*index == NO_COLUMN || *index + t->shift >= t->column_count)
        return refuse_header(t, wanted);
    *index += t->shift;
    return BOUCLE_OK;
}

int32_t list_columns(const records *t, bool (*wanted)(const column *c), int32_t *list, int32_t most)
{
    int32_t count = 0;
    for (int32_t i = 0; i < t->column_count; i++) {
        if (!wanted(&t->columns[i])) continue;
        if (count < most) list[count] = i;
        count++;
    }
    return count;
}

int32_t column_with(const records *t, word_set words)
{
    for (int32_t i = 0; i < t->column_count; i++)
        if (t->columns[i].words & words) return i;
    return NO_COLUMN;
}

void add_label(label_list *list, const records *t, int32_t index)
{
    const size_t used = strlen(list->text), room = sizeof list->text - used;
    if (room > sizeof(column_label) + 8)
        snprintf(list->text + used, room, "%s%s", used ? ", " : "", LABEL(t, index));
    else if (list->text[used - 1] != '.')
        snprintf(list->text + used, room, ", ...");
    list->count++;
}

static void add_column(char *value, size_t size, const char *key, int32_t index)
{
    const size_t used = strlen(value);
    if (index != NO_COLUMN)
        snprintf(value + used, size - used, "%s%s%d", used ? "," : "", key, index + 1);
}

void offer_arcs(const records *t, arc_columns c, const char *purpose)
{
    char value[64] = "";
    add_column(value, sizeof value, "", c.from);
    add_column(value, sizeof value, "", c.to);
    add_column(value, sizeof value, "", c.length);
    add_column(value, sizeof value, "reverse=", c.reverse);
    OFFER(t->reader, "columns", value, purpose);
}

void offer_points(const records *t, point_columns c, const char *name, const char *purpose)
{
    char value[2 * sizeof((offered *)0)->value] = "";
    const span kept = name ? span_of(name) : t->named.of[ROLE_NAME];
    if (kept.size) snprintf(value, sizeof value, "name=%.*s", (int)kept.size, kept.text);
    const bool globe = c.surface == BOUCLE_GLOBE;
    add_column(value, sizeof value, globe ? "lat=" : "x=", globe ? c.y : c.x);
    add_column(value, sizeof value, globe ? "lon=" : "y=", globe ? c.x : c.y);
    add_column(value, sizeof value, "z=", c.z);
    OFFER(t->reader, "columns", value, purpose);
}
