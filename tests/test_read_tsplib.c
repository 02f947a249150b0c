/* TSPLIB and DIMACS. */
#include "support/reading.h"
#include "support/testing.h"

#define FOUR "tsplib: 1-2 7, 1-3 2, 1-4 3, 2-3 4, 2-4 5, 3-4 6"
#define CYCLE "tsplib: 1-2 0, 1-3 0, 2-3 0"
#define TWO "dimacs: 1>2 5, 2>1 6"

static void matrix_layouts(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "FULL_MATRIX\nEDGE_WEIGHT_SECTION\n9999 7 2 3 7\n0 4 5 2 4 100000000\n6 3 5 6 0\n EOF",
         FOUR, NULL, ""},
        {"TYPE = TSP\nDIMENSION = 4\nEDGE_WEIGHT_TYPE = EXPLICIT\nEDGE_WEIGHT_FORMAT = "
         "UPPER_ROW\nEDGE_WEIGHT_SECTION\n7 2 3 4 5 6",
         FOUR, NULL, NULL},
        {"NAME: x\nTYPE: CVRP\nDIMENSION: 4\n", "!2 CVRP", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "UPPER_ROW\nEDGE_WEIGHT_SECTION\n7 2 3 4 5 6",
         FOUR, NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "LOWER_COL\nEDGE_WEIGHT_SECTION\n7 2 3 4 5 6",
         FOUR, NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "LOWER_ROW\nEDGE_WEIGHT_SECTION\n7 2 4 3 5 6",
         FOUR, NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "UPPER_COL\nEDGE_WEIGHT_SECTION\n7 2 4 3 5 6",
         FOUR, NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "UPPER_DIAG_ROW\nEDGE_WEIGHT_SECTION\n0 7 2 3 0 4 5 0 6 0",
         FOUR, NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "LOWER_DIAG_COL\nEDGE_WEIGHT_SECTION\n0 7 2 3 0 4 5 0 6 0",
         FOUR, NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "LOWER_DIAG_ROW\nEDGE_WEIGHT_SECTION\n0 7 0 2 4 0 3 5 6 0",
         FOUR, NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "UPPER_DIAG_COL\nEDGE_WEIGHT_SECTION\n0 7 0 2 4 0 3 5 6 0",
         FOUR, NULL, NULL},
        {"TYPE: ATSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "FULL_MATRIX\nEDGE_WEIGHT_SECTION\n9 0 -1 9",
         "tsplib: 1>2 0, 2>1 -1", NULL, NULL},
        {"TYPE: ATSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 0.5 999 0",
         "tsplib: 1>2 0.5", "missing=999", NULL},
        {"TYPE: TSP\nDIMENSION: 1\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "UPPER_ROW\nEDGE_WEIGHT_SECTION\nEOF",
         "tsplib: 1 without arcs", NULL, NULL},
    };
    CHECK_READINGS(cases);
}

static void node_coordinates(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1.5e0 "
         "2\n",
         "tsplib: 1-2 3", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n",
         "tsplib: 1-2 1", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: CEIL_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n",
         "tsplib: 1-2 2", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: CEIL_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n",
         "tsplib: 1-2 5", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_3D\nNODE_COORD_SECTION\n1 0 0 0\n2 2 3 "
         "6\n",
         "tsplib: 1-2 7", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: MAN_2D\nNODE_COORD_SECTION\n1 0 0\n2 -1.3 "
         "2.3\n",
         "tsplib: 1-2 4", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: MAN_3D\nNODE_COORD_SECTION\n1 0 0 0\n2 1 2 "
         "3\n",
         "tsplib: 1-2 6", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: MAX_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 2.6\n",
         "tsplib: 1-2 3", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: MAX_3D\nNODE_COORD_SECTION\n1 0 0 0\n2 1 2 "
         "-9\n",
         "tsplib: 1-2 9", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n1 0 0\n2 10 0\n",
         "tsplib: 1-2 4", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n1 0 0\n2 30 10\n",
         "tsplib: 1-2 10", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 0\n2 0.59 0\n",
         "tsplib: 1-2 110", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 -0.30 0\n2 0.30 "
         "0\n",
         "tsplib: 1-2 112", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 5 5\n2 5 5\n",
         "tsplib: 1-2 1", NULL, NULL},
    };
    CHECK_READINGS(cases);
}

static void as_files_have_it(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {"NAME:x\r\nCOMMENT : a: b\r\nTYPE : TSP (remark)\r\nDIMENSION:2\r\nEDGE_WEIGHT_TYPE : "
         "GEO\r\nEDGE_WEIGHT_FORMAT: FUNCTION \r\nNODE_COORD_SECTION\r\n002 0 0\r\n001 1 0\r\n",
         "tsplib: 1-2 112", NULL, ""},
        {"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "UPPER_ROW\nEDGE_WEIGHT_SECTION\n5\nDISPLAY_DATA_SECTION\n1 0 0\n2 1 1\nEOF\nanything",
         "tsplib: 1-2 5", NULL, NULL},
        {"BEST_KNOWN: 10\nTYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "UPPER_ROW\nEDGE_WEIGHT_SECTION\n5",
         "tsplib: 1-2 5", NULL, "BEST_KNOWN"},
        {"TYPE : HCP\nDIMENSION : 3\nEDGE_DATA_FORMAT : EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n2 3\n3 "
         "1\n-1\nFIXED_EDGES :\n1 2\n-1\nEOF\n",
         CYCLE, NULL, NULL},
        {"TYPE : HCP\nDIMENSION : 3\nEDGE_DATA_FORMAT : ADJ_LIST\nEDGE_DATA_SECTION\n1 2 3 -1\n2 3 "
         "-1\n-1\n",
         CYCLE, NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3\nEDGE_DATA_SECTION\n1 3 -1",
         "tsplib: 1-3 2", NULL, NULL},
        {"Name: my trip\nA,B,1\nB,A,2\n", "arcs: A>B 1, B>A 2", NULL, NULL},
    };
    CHECK_READINGS(cases);
}

static void nothing_is_ignored_in_silence(void **state)
{
    (void)state;
#define POINTS "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n"
#define WEIGHTS "EDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 7 8 0\n"
#define EDGES "EDGE_DATA_SECTION\n1 2\n-1\n"
    static const reading_case cases[] = {
        {POINTS "EOF\n\nEOF\n", "tsplib: 1-2 5", NULL, ""},
        {POINTS "EOF\nFIXED_EDGES_SECTION\n1 2\n-1\n", "tsplib: 1-2 5", NULL, "EOF on line 6"},
        {"BEST: 10\nSALESMEN: 2\n" POINTS, "tsplib: 1-2 5", NULL, "SALESMEN on line 2 was ignored"},
        {POINTS "DEPOT_SECTION\n1\n-1\n", "!6 DEPOT_SECTION", NULL, NULL},
        {POINTS WEIGHTS, "tsplib: 1-2 5", NULL, "EDGE_WEIGHT_SECTION was ignored"},
        {POINTS "EDGE_WEIGHT_TYPE: MAN_2D\n", "tsplib: 1-2 7", NULL, "line 6 overrules"},
        {POINTS "NODE_COORD_SECTION\n1 0 0\n2 0 1\n", "tsplib: 1-2 1", NULL, "line 6 overrules"},
        {"TYPE: HCP\n" POINTS EDGES, "tsplib: 1-2 0", NULL, "lengths were ignored"},
        {"TYPE: TSP\nDIMENSION: 2\n" WEIGHTS, "tsplib: 1>2 7, 2>1 8", NULL, "read as directed"},
        {"TYPE: ATSP\nDIMENSION: 2\n" WEIGHTS, "tsplib: 1>2 7, 2>1 8", NULL, ""},
        {POINTS EDGES "TYPE: ATSP\n", "!9 before the edges", NULL, NULL},
        {POINTS EDGES "EDGE_DATA_FORMAT: ADJ_LIST\n", "!9 before the edges", NULL, NULL},
        {"DIMENSION: 2\nNODE_COORD_SECTION\n1 0 0 0\n2 3 4 12\nEDGE_WEIGHT_TYPE: EUC_2D\n",
         "tsplib: 1-2 5", NULL, NULL},
    };
    CHECK_READINGS(cases);
}

static void broken_tsplib(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {"TYPE: CVRP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\n", "!1 type CVRP", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: XRAY1\n", "!3 \"XRAY1\"", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "UPPER_ROW\nEDGE_WEIGHT_SECTION\n7 2 3 4\n",
         "!6 cut off", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "UPPER_ROW\nEDGE_WEIGHT_SECTION\n7 2 3 4 5 6 7",
         "!6 more weights", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
         "UPPER_ROW\nEDGE_WEIGHT_SECTION\n7 2\nx 4 5 6",
         "!7 not \"x\"", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 0 "
         "0\nEOF\n",
         "!7 after 2 of 3", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n3 2 "
         "2\n",
         "!7 DIMENSION too small", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0 0 0\n2 1 1 "
         "1\n",
         "!5 more than", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0\n2 1 1\n",
         "!5 a coordinate", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n1 0 0\n2 1 "
         "1\n",
         "!6 already", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n4 0 0\n",
         "!5 from 1 to 3", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 200001\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n",
         "!4 the limit is 200000", NULL, NULL},
        {"TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\n", "!3 no NODE_COORD_SECTION", NULL,
         NULL},
        {"TYPE : HCP\nDIMENSION : 3\nEDGE_DATA_FORMAT : EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n2 3\n",
         "!6 cut off", NULL, NULL},
        {"EDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n", "!2 DIMENSION must come before", NULL,
         NULL},
    };
    CHECK_READINGS(cases);
}

static void dimacs(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {"c a road\nc\np sp 2 3\nc arcs\na 1 2 5\na 2 2 1\n\na\t2\t1\t6", TWO, NULL, ""},
        {"p sp 2 2\na 1 2 5\na 2 1 -1\n", "dimacs: 1>2 5", "missing=-1", NULL},
        {"p sp 2 1\na 1 2 0.5\n", "dimacs: 1-2 0.5", "undirected", NULL},
        {"p sp 2 2\na 1 2 5\n", "!2 after 1 of 2", NULL, NULL},
        {"p sp 2 1\na 1 2 5\na 2 1 6\n", "!3 more arcs", NULL, NULL},
        {"p sp 2 1\na 0 1 5\n", "!2 from 1 to 2", NULL, NULL},
        {"p sp 2 1\na 1 2\n", "!2 the length", NULL, NULL},
        {"p sp 10000001 1\n", "!1 too many", NULL, NULL},
        {"p aux sp co 2\nv 1 0 0\n", "!1 --places", NULL, NULL},
        {"p edge 2 1\ne 1 2\n", "!1 p sp", NULL, NULL},
        {"c p 1\np c 2\n", "arcs: c>p 1, p>c 2", NULL, NULL},
        {"p sp 2 2\na 1 2 5\na 2 1 6\n", TWO, "header=no", "ignored"},
    };
    CHECK_READINGS(cases);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matrix_layouts),   cmocka_unit_test(node_coordinates),
        cmocka_unit_test(as_files_have_it), cmocka_unit_test(broken_tsplib),
        cmocka_unit_test(dimacs),           cmocka_unit_test(nothing_is_ignored_in_silence),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
