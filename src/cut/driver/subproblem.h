/* An open node without pointers, on its way from one driver to another. Each has a model and an LP
 * of its own, of the same network or the same switches.
 *
 * Rows may lack the columns that the exporter has fixed at 0. So they hold only for tours shorter
 * than its cutoff, and the importer must come to share that. The root's restrictions stay behind.
 * Words that make no sense give BOUCLE_BAD_INPUT. */
#pragma once

#include "cut/driver/tree.h"

typedef struct subproblem {
    int64_t bound;
    double estimate, parent_objective, distance;
    bool upward;
    word_list
        words; /* the restrictions, level by level; the LP's columns; the basis, with its cuts */
} subproblem;

/* For a node that has not been entered; node_save_basis gives it a basis. The node stays as it is.
 * Free the subproblem after an error too. */
boucle_error subproblem_export(const tree_node *open, relaxation *x, subproblem *out);

/* Makes the node and its ancestors below `root`, at their depths, and gives the model the columns
 * that it lacks. A subproblem of depth 0 gives `root` itself, held once more. The node is NULL
 * after an error. No sink may hold rows meanwhile. */
boucle_error subproblem_import(const subproblem *s, relaxation *x, tree_node *root,
                               tree_node **imported);

void subproblem_free(subproblem *s);

/* One row that is not a lasting one, alone. Importing leaves it in the pool, outside the LP. */
void row_export(const relaxation *x, const pooled_row *exported, word_list *out);
boucle_error row_import(relaxation *x, word_reader *in, pooled_row **imported);
