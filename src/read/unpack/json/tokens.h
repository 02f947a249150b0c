/* The tokens of JSON, and of literals in Python, C, MATLAB and R. */
#pragma once

#include "read/reader.h"

enum { DEEPEST_NESTING = 32 };

typedef enum token_kind {
    TOKEN_END,
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_COMMA,
    TOKEN_SEMICOLON,
    TOKEN_COLON,
    TOKEN_EQUALS, /* also R's <- */
    TOKEN_WORD,   /* a number, or a name */
    TOKEN_STRING  /* with its quotes */
} token_kind;

typedef struct token {
    token_kind kind;
    span text;
    int64_t line;
    bool starts_line;
} token;

typedef struct scanner {
    span rest;
    int64_t line;
} scanner;

/* Skips comments, and gives a wrapped number such as np.float64(2) without its wrapping. */
token next_token(scanner *s);

static inline token peek_token(scanner s)
{
    return next_token(&s);
}

/* The word as a table would have it: "inf" for INT_MAX, 2.5 for 2.5f. */
span plain_word(span word);

span unquoted(span string);

/* Is the word that of a function, or of a macro such as vec!, with a bracket in `rest`? */
static inline bool is_call(token word, scanner rest)
{
    return is_letter(word.text.text[0]) &&
           (span_starts(rest.rest, "(") || word.text.text[word.text.size - 1] == '!');
}

/* If the token begins "new int[4][4] {", moves to that brace. */
bool skip_allocation(token t, scanner *s);

/* After a whole list: does another follow, without brackets round them all? If so, moves to it. */
bool more_rows_follow(scanner *s);

typedef struct literal {
    scanner start;
    span name;     /* to which it is assigned, or empty */
    size_t size;   /* in tokens */
    bool is_keyed; /* there is an object in it */
} literal;

/* Is there a literal that could hold a table, after nothing but code? */
bool holds_literal(scanner s);
/* The longest. If there is none, the start of the input counts as a keyed one. */
boucle_error choose_literal(boucle_reader *r, scanner s, literal *chosen);

/* Bare rows of numbers are points or arcs if the name of their list says so. */
void take_hint(boucle_reader *r, span name);

/* All of the input, in UTF-8. */
boucle_error scan_input(boucle_reader *r, scanner *s);
