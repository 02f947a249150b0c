/* The nodes of branch and cut, and moving the relaxation from one to another. */
#pragma once

#include "cut/driver/relaxation.h"

/* Tighter bounds for a row or, if that is NULL, a column. */
typedef struct restriction {
    pooled_row *row;
    int32_t column, lower, upper;
} restriction;

/* For a row that can be branched on: its bounds in steps above the row's own lower one, and back.
 */
restriction restriction_in_steps(restriction r);
restriction restriction_from_steps(restriction r);

typedef struct tree_node {
    struct tree_node *parent;
    int32_t holders; /* its children, and the search while it is open */
    int32_t depth;
    int32_t fork;    /* its place in the run's frontier, or 0 */
    int32_t branch;  /* its place in the run's ledger */
    int64_t bound;   /* exact */
    double estimate; /* of its LP's objective */

    restriction *restrictions; /* on top of the parent's; the first is the branch */
    size_t restriction_count, restriction_capacity;
    double parent_objective, distance; /* how far the branch moved the value: for its history */
    bool upward;

    /* The parent's last basis, until the node is entered. */
    uint8_t *column_places; /* four to a byte */
    int32_t column_count;
    row_array tight_rows;
    uint8_t *row_places;
} tree_node;

/* The open nodes, by estimate. */
typedef struct tree {
    tree_node **nodes;
    size_t count, capacity;
} tree;

/* NULL means no memory. The root has no parent. */
tree_node *node_new(tree_node *parent);
void node_release(tree_node *released);

/* These two are false without memory. */
bool node_restrict(tree_node *restricted, restriction added);
bool node_save_basis(tree_node *saving, const relaxation *x);
void node_drop_basis(tree_node *holder);

/* Gives the relaxation the node's bounds, and its basis if it has one. Sets `empty` instead if the
 * bounds contradict what has since been fixed for all nodes. */
boucle_error node_enter(tree_node *entered, relaxation *x, bool *empty);

/* Takes the node over, even without memory, which gives false. */
bool tree_push(tree *t, tree_node *opened);
tree_node *tree_pop(tree *t);
int64_t tree_bound(const tree *t);
void tree_free(tree *t);
