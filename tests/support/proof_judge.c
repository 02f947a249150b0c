/* The statement is read and solved here in ways of its own, without posing it. */
#include "support/proof_judge.h"

#define VERIFY_WITHOUT_MAIN
#include "../../verify/verify.c" // NOLINT(bugprone-suspicious-include)

enum { N = MOST_JUDGED_CITIES };

#define NO_WAY ((wide)1 << 120)
#define REWARD ((wide)1 << 80) /* for a required arc: more than any tour's length */

typedef struct statement {
    int n, start, end, required_count;
    bool undirected, revisits, open, lists_stops;
    bool skipped[N], listed[N], required[N][N];
    int sooner[N]; /* a bit for each city that must come before */
    wide length[N][N];
} statement;

typedef struct unread {
    const char *at, *end;
} unread;

static size_t read_text(void *user, char *bytes, size_t size)
{
    unread *text = user;
    if (size > (size_t)(text->end - text->at)) size = (size_t)(text->end - text->at);
    if (size) memcpy(bytes, text->at, size);
    text->at += size;
    return size;
}

static verdict verify_text(const char *text, size_t size)
{
    return verify(read_text, &(unread){text, text + size});
}

static const char *next_word(char **line)
{
    const char *word = strtok_r(NULL, " \t\r", line);
    return word && word[0] != '#' ? word : NULL;
}

static int next_city(char **line)
{
    const char *word = next_word(line);
    return word ? atoi(word) : NONE;
}

static void set_length(statement *s, int from, int to, wide length)
{
    s->length[from][to] = length;
    if (s->undirected) s->length[to][from] = length;
}

static void note_line(statement *s, const char *first, char **rest)
{
    if (!strcmp(first, "cities")) {
        s->n = next_city(rest);
        s->undirected = !strcmp(next_word(rest), "undirected");
    } else if (!strcmp(first, "from")) {
        for (int from = next_city(rest), to; (to = next_city(rest)) != NONE;)
            set_length(s, from, to, atoll(next_word(rest)));
    } else if (!strcmp(first, "skip")) {
        for (int v; (v = next_city(rest)) != NONE;) s->skipped[v] = true;
    } else if (!strcmp(first, "revisit")) {
        s->revisits = true;
        for (int v; (v = next_city(rest)) != NONE;) s->lists_stops = s->listed[v] = true;
    } else if (!strcmp(first, "forbid")) {
        const int from = next_city(rest);
        set_length(s, from, next_city(rest), NO_WAY);
    } else if (!strcmp(first, "require")) {
        const int from = next_city(rest), to = next_city(rest);
        if (s->required[from][to]) return;
        s->required[from][to] = true;
        s->required[to][from] |= s->undirected;
        s->required_count++;
        set_length(s, from, to, s->length[from][to] - REWARD);
    } else if (!strcmp(first, "start")) {
        s->start = next_city(rest);
    } else if (!strcmp(first, "before")) {
        const int from = next_city(rest);
        s->sooner[next_city(rest)] |= 1 << from;
    } else if (!strcmp(first, "open")) {
        s->open = true;
        for (const char *word; (word = next_word(rest));)
            *(word[0] == 'f' ? &s->start : &s->end) = next_city(rest);
    }
}

/* Of a proof that the checker has accepted. Returns where its claim begins, or 0 if too large. */
static size_t read_statement(char *text, statement *s)
{
    *s = (statement){.start = NONE, .end = NONE};
    for (int i = 0; i < N * N; i++) s->length[i / N][i % N] = NO_WAY;
    for (char *line = text, *end, *rest; s->n <= N; line = end + 1) {
        for (end = line; *end != '\n';) end++;
        *end = '\0';
        const char *first = strtok_r(line, " \t\r", &rest);
        if (first && !strcmp(first, "claim")) return (size_t)(line - text);
        if (first) note_line(s, first, &rest);
    }
    return 0;
}

static void relax(wide *best, wide first, wide second)
{
    if (first != NO_WAY && second != NO_WAY && first + second < *best) *best = first + second;
}

/* By Floyd and Warshall for revisits, and then by Held and Karp. */
static wide shortest_tour(statement *s)
{
    int stops = 0;
    for (int v = 0; v < s->n; v++) {
        if (s->skipped[v]) continue;
        if (!s->lists_stops || s->listed[v]) stops |= 1 << v;
        for (int i = 0; s->revisits && i < N * N; i++)
            relax(&s->length[i / N][i % N], s->length[i / N][v], s->length[v][i % N]);
    }
    if (!(stops & (stops - 1))) return s->sooner[__builtin_ctz((unsigned)stops)] ? NO_WAY : 0;
    const int start = s->open || s->start != NONE ? s->start : __builtin_ctz((unsigned)stops);
    static wide ending[1 << N][N];
    for (int set = 1; set <= stops; set++)
        for (int v = 0; !(set & ~stops) && v < s->n; v++) {
            ending[set][v] = set == 1 << v && (start == NONE || start == v) ? 0 : NO_WAY;
            for (int u = 0; set >> v & 1 && set != 1 << v && u < s->n; u++)
                relax(&ending[set][v], ending[set ^ 1 << v][u], s->length[u][v]);
            if (s->sooner[v] & ~(set ^ 1 << v)) ending[set][v] = NO_WAY;
        }
    wide best = NO_WAY;
    for (int v = 0; v < s->n; v++)
        if (s->end == NONE || s->end == v)
            relax(&best, ending[stops][v], s->open ? 0 : s->length[v][start]);
    best += s->required_count * REWARD;
    return best > REWARD / 2 ? NO_WAY : best;
}

/* Puts in a new claim, and leaves the old one as a comment. */
static bool accepts_claim(const char *text, size_t size, size_t claim_at, long long claim)
{
    char *changed = malloc(size + 40);
    if (!changed) abort();
    memcpy(changed, text, claim_at);
    const size_t added = (size_t)snprintf(changed + claim_at, 40, "claim %lld #", claim);
    memcpy(changed + claim_at + added, text + claim_at, size - claim_at);
    const bool accepted = verify_text(changed, size + added).valid;
    free(changed);
    return accepted;
}

judgement judge_proof(const char *text, size_t size)
{
    const verdict v = verify_text(text, size);
    if (!v.valid) return REFUSED;
    char *copy = malloc(size);
    if (!copy) abort();
    statement s;
    const size_t claim_at = read_statement(memcpy(copy, text, size), &s);
    free(copy);
    if (!claim_at) return TOO_LARGE_TO_JUDGE;
    const wide best = shortest_tour(&s);
    if ((v.no_tour ? best != NO_WAY : best < v.bound) || (v.has_tour && v.length < best))
        return FALSE_CLAIM;
    const bool overreaches = -LONGEST <= best && best < LONGEST &&
                             accepts_claim(text, size, claim_at, (long long)best + 1);
    return overreaches ? FALSE_CLAIM : TRUE_CLAIM;
}
