/* The first part of a proof: the user's network and question. See docs/proofs.md. */
#pragma once

#include "question/question.h"
#include "write/output.h"

/* Whether a prepared question is stated, and proved, on edges. */
bool is_stated_undirected(const question *q);

/* Refuses, with a message, points that are too many to list their lengths. */
boucle_error check_statement_size(const boucle_network *net, boucle_log *log);

/* Refuses, with a message, rules that no statement can hold. */
boucle_error check_statement_rules(const boucle_network *net, const boucle_options *options,
                                   boucle_log *log);

/* The same question always gives the same words, in every release. */
boucle_error put_statement(output *out, const question *q);
