#include "reduce/switches.h"

/* Copies the free switches, whose exits still lead to exits of s. Links each other exit to its
 * successor, and each free one to the complement of its new number. */
static void copy_free_switches(const switches *s, const uint8_t *settings, switches *smaller,
                               int32_t *link)
{
    int32_t count = 0, exits = 0;
    for (int32_t e = 0; e < s->count; e++) {
        const int32_t first = s->first[e], last = s->first[e + 1] - 1;
        if (settings[e] == FREE) {
            smaller->first[count] = exits;
            smaller->cost[count++] = s->cost[e];
            for (int32_t p = first; p <= last; p++) {
                smaller->next[exits] = s->next[p];
                link[p] = ~exits++;
            }
        } else if (settings[e] == FLIP) {
            smaller->base += s->cost[e];
            for (int32_t p = first; p < last; p++) link[p] = s->next[p + 1];
            link[last] = s->next[first];
        } else {
            for (int32_t p = first; p <= last; p++) link[p] = s->next[p];
        }
    }
    smaller->first[count] = exits;
}

bool switches_contract(const switches *s, const uint8_t *settings, arena *memory, switches *smaller)
{
    int32_t count = 0, exits = 0;
    for (int32_t e = 0; e < s->count; e++) {
        count += settings[e] == FREE;
        exits += (settings[e] == FREE) * switch_size(s, e);
    }
    *smaller = (switches){.count = count, .exit_count = exits, .base = s->base};
    smaller->first = ARENA_ARRAY(memory, int32_t, count + 1);
    smaller->next = ARENA_ARRAY(memory, int32_t, exits);
    smaller->cost = ARENA_ARRAY(memory, int64_t, count);
    const arena kept = *memory;
    int32_t *link = ARENA_ARRAY(memory, int32_t, s->exit_count);
    int32_t *scratch = ARENA_ARRAY(memory, int32_t, count ? exits : s->exit_count);
    if (memory->failed) return false;

    copy_free_switches(s, settings, smaller, link);
    /* An exit that no walk from a free one passes lies on a loop that nothing can open. */
    const bool open =
        count ? follow_links(link, smaller->next, exits, scratch) + exits == s->exit_count
              : label_loops(link, s->exit_count, scratch) <= 1;
    arena_rewind(memory, kept);
    return open;
}

void switches_expand(const uint8_t *settings, int32_t count, int32_t free_count, uint8_t *tour)
{
    for (int32_t e = count - 1; e >= 0; e--)
        tour[e] = settings[e] == FREE ? tour[--free_count] : settings[e];
}
