#include "base/loops.h"

#include <string.h>

enum { UNSEEN = -1, POST_SPACING = 256 };

/* Every POST_SPACING-th item is a post. Gives each post the next one on its loop, and each item
 * between them the post before it, as an offset below UNSEEN. */
static void walk_between_posts(const int32_t *next, int32_t count, int32_t *loop_of)
{
    int32_t post[LANES], at[LANES], busy = 0;
    for (int32_t fresh = 0; busy || fresh < count;) {
        for (; busy < LANES && fresh < count; fresh += POST_SPACING) {
            post[busy] = fresh;
            at[busy++] = next[fresh];
        }
        for (int32_t lane = 0; lane < busy; lane++) {
            if (at[lane] % POST_SPACING) {
                loop_of[at[lane]] = UNSEEN - 1 - post[lane];
                at[lane] = next[at[lane]];
                continue;
            }
            loop_of[post[lane]] = UNSEEN - 1 - at[lane];
            post[lane] = post[--busy];
            at[lane] = at[busy];
        }
    }
}

static int32_t label_loops_with_posts(const int32_t *next, int32_t count, int32_t *loop_of)
{
    walk_between_posts(next, count, loop_of);
    int32_t loops = 0;
    for (int32_t first = 0; first < count; first += POST_SPACING) {
        if (loop_of[first] >= 0) continue;
        for (int32_t post = first; loop_of[post] < 0;) {
            const int32_t following = UNSEEN - 1 - loop_of[post];
            loop_of[post] = loops;
            post = following;
        }
        loops++;
    }
    for (int32_t item = 0; item < count; item++)
        if (loop_of[item] < UNSEEN) loop_of[item] = loop_of[UNSEEN - 1 - loop_of[item]];
    return loops;
}

int32_t label_loops(const int32_t *next, int32_t count, int32_t *loop_of)
{
    memset(loop_of, UNSEEN, (size_t)count * sizeof *loop_of);
    int32_t loops = 0;
    if (count > FITS_IN_CACHE) loops = label_loops_with_posts(next, count, loop_of);
    for (int32_t first = 0; first < count; first++) {
        if (loop_of[first] != UNSEEN) continue;
        int32_t item = first;
        do {
            loop_of[item] = loops;
            item = next[item];
        } while (item != first);
        loops++;
    }
    return loops;
}

int64_t follow_links(const int32_t *link, int32_t *at, int32_t count, int32_t *scratch)
{
    int32_t *walking = scratch, left = 0;
    for (int32_t i = 0; i < count; i++) {
        at[i] = link[at[i]];
        walking[left] = i;
        left += at[i] >= 0;
    }
    int64_t steps = 0;
    while (left) {
        const int32_t round = left;
        steps += round;
        left = 0;
        for (int32_t j = 0; j < round; j++) {
            const int32_t i = walking[j];
            at[i] = link[at[i]];
            walking[left] = i;
            left += at[i] >= 0;
        }
    }
    for (int32_t i = 0; i < count; i++) at[i] = ~at[i];
    return steps;
}
