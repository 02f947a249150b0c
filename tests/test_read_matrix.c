/* Tables with a row and a column for each city. */
#include "support/reading.h"
#include "support/testing.h"

#define THREE "matrix: A>B 1, A>C 2, B>A 3, B>C 4, C>A 5, C>B 6"
#define NUMBERED_THREE "matrix: 1>2 1, 1>3 2, 2>1 3, 2>3 4, 3>1 5, 3>2 6"
#define FOUR "matrix: A-B 7, A-C 2, A-D 3, B-C 4, B-D 5, C-D 6"
#define NUMBERED_FOUR "matrix: 1-2 7, 1-3 2, 1-4 3, 2-3 4, 2-4 5, 3-4 6"

static void names_on_any_side(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {",A,B,C\nA,0,1,2\nB,3,0,4\nC,5,6,0\n", THREE, NULL, ""},
        {"from\\to,A,B,C\nA,0,1,2\nB,3,0,4\nC,5,6,0\n", THREE, NULL, NULL},
        {"km;A;B;C\nA;0;1;2\nB;3;0;4\nC;5;6;0\n", THREE, NULL, NULL},
        {" A B C\nA 0 1 2\nB 3 0 4\nC 5 6 0\n", THREE, NULL, NULL},
        {"\tA\tB\tC\nA\t0\t1\t2\nB\t3\t0\t4\nC\t5\t6\t0\n", THREE, NULL, NULL},
        {"A,B,C\nA,0,1,2\nB,3,0,4\nC,5,6,0\n", THREE, NULL, NULL},
        {",A,B,C\nc,5,6,0\nA,0,1,2\nB,3,0,4\n", THREE, NULL, NULL},
        {"A,B,C\n0,1,2\n3,0,4\n5,6,0\n", THREE, NULL, NULL},
        {"A,0,1,2\nB,3,0,4\nC,5,6,0\n", THREE, NULL, NULL},
        {"0,7,2,3\n7,0,4,5\n2,4,0,6\n3,5,6,0\n", NUMBERED_FOUR, NULL, ""},
        {"0  7  2  3\n7  0  4  5\n2  4  0  6\n3  5  6  0\n", NUMBERED_FOUR, NULL, NULL},
        {"0 \t7 \t2 \t3\n7 \t0 \t4 \t5\n2 \t4 \t0 \t6\n3 \t5 \t6 \t0\n", NUMBERED_FOUR, NULL, NULL},
        {"0,1,2\n3,0,4\n5,6,0\n", NUMBERED_THREE, NULL, "as a matrix"},
        {"0,1,2\n2,0,4\n1,2,0\n", "!1 --read matrix", NULL, NULL},
        {"0,1,2\n3,0,4\n5,6,0\n", NUMBERED_THREE, "read=matrix", NULL},
        {"0,1\n2,0\n", "matrix: 1>2 1, 2>1 2", NULL, NULL},
        {"0 1,5\n2,5 0\n", "matrix: 1>2 1.5, 2>1 2.5", NULL, NULL},
        {",A\nA,0\n", "matrix: 1 without arcs", NULL, NULL},
        {"A,1,2\n3,B,4\n5,6,C\n", THREE, NULL, NULL},
        {",a.,b.,c.\nA,0,1,2\nB,3,0,4\nC,5,6,0\n", THREE, NULL, "order of the rows"},
        {",X,Y\nX,0,1\nY,2,0\n", "matrix: X>Y 1, Y>X 2", NULL, NULL},
        {"X,Y,Z\n0,1,1\n1,0,1\n1,1,0\n", "matrix: X-Y 1, X-Z 1, Y-Z 1", NULL, NULL},
        {",Start,End\nStart,0,1\nEnd,2,0\n", "matrix: Start>End 1, End>Start 2", NULL, NULL},
        {"Start,End,Mile,D\n0,,,1\n,0,,\n,,0,\n1,,,0\n", "matrix: Start-D 1", NULL, NULL},
    };
    CHECK_READINGS(cases);
}

static void exports_of_pandas_and_r(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {",A,B,C\n0,0,1,2\n1,3,0,4\n2,5,6,0\n", THREE, NULL, NULL},
        {",0,1,2\nA,0,1,2\nB,3,0,4\nC,5,6,0\n", THREE, NULL, NULL},
        {",1,2,3\n1,0,1,2\n2,3,0,4\n3,5,6,0\n", NUMBERED_THREE, NULL, NULL},
        {"  1 2 3\n1 0 1 2\n2 3 0 4\n3 5 6 0\n", NUMBERED_THREE, NULL, NULL},
        {"1,2,3,4\n0,7,2,3\n7,0,4,5\n2,4,0,6\n3,5,6,0\n", NUMBERED_FOUR, NULL, NULL},
        {"1,0,7,2,3\n2,7,0,4,5\n3,2,4,0,6\n4,3,5,6,0\n", NUMBERED_FOUR, NULL, NULL},
        {"\"\",\"V1\",\"V2\",\"V3\"\n\"A\",0,1,2\n\"B\",3,0,4\n\"C\",5,6,0\n", THREE, NULL, NULL},
        {"\"\",\"Le.Mans\",\"X7\",\"B\"\n\"Le Mans\",0,1,1\n\"7\",1,0,1\n\"B\",1,1,0\n",
         "matrix: Le Mans-7 1, Le Mans-B 1, 7-B 1", NULL, NULL},
        {"to,A,B,C\nfrom,,,\nA,,1,2\nB,3,,4\nC,5,6,\n", THREE, NULL, NULL},
        {"  A B C\nB 7\nC 2 4\nD 3 5 6\n", FOUR, NULL, NULL},
        {"0,1,2,3\n1,0,1,2\n2,3,0,4\n3,5,6,0\n", NUMBERED_THREE, "header=yes", NULL},
        {"0,1,2,3\n1,0,1,2\n2,1,0,1\n3,2,1,0\n", "matrix: 1-2 1, 1-3 2, 1-4 3, 2-3 1, 2-4 2, 3-4 1",
         NULL, "--header yes"},
        {",1,2,3\n1,,1,2\n2,3,,4\n3,5,6,\n", "!1 --header yes", NULL, NULL},
        {",1,2,3\n1,,1,2\n2,3,,4\n3,5,6,\n", NUMBERED_THREE, "header=yes", NULL},
        {",10,20,30\n10,,1,2\n20,3,,4\n30,5,6,\n", "!1 --header yes", NULL, NULL},
        {",701,702,703\n701,,1,2\n702,1,,4\n703,2,4,\n", "!1 --header yes", NULL, NULL},
        {",701,702,703\n701,,1,2\n702,1,,4\n703,2,4,\n", "matrix: 701-702 1, 701-703 2, 702-703 4",
         "header=yes", NULL},
        {",10,15,20\n10,,4,5\n15,4,,6\n20,5,6,\n",
         "matrix: 1-2 10, 1-3 15, 1-4 20, 2-3 4, 2-4 5, 3-4 6", NULL, ""},
        {",0,1,2\n0,,1,\n1,1,,2\n2,,2,\n", "matrix: 0-1 1, 1-2 2", NULL, NULL},
    };
    CHECK_READINGS(cases);
}

static void diagonals_are_ignored(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {",7,2,3\n7,,4,5\n2,4,,6\n3,5,6,\n", NUMBERED_FOUR, NULL, NULL},
        {"-,7,2,3\n7,-,4,5\n2,4,-,6\n3,5,6,-\n", NUMBERED_FOUR, NULL, NULL},
        {"x,7,2,3\n7,x,4,5\n2,4,x,6\n3,5,6,x\n", NUMBERED_FOUR, NULL, NULL},
        {"inf,7,2,3\n7,inf,4,5\n2,4,inf,6\n3,5,6,inf\n", NUMBERED_FOUR, NULL, NULL},
        {"9999,7,2,3\n7,9999,4,5\n2,4,9999,6\n3,5,6,9999\n", NUMBERED_FOUR, NULL, NULL},
        {"-1,7,2,3\n7,-1,4,5\n2,4,-1,6\n3,5,6,-1\n", NUMBERED_FOUR, NULL, NULL},
        {",A,B,C\nA,X,1,2\nB,3,X,4\nC,5,6,X\n", THREE, NULL, NULL},
        {"1,7,2,3\n7,2,4,5\n2,4,3,6\n3,5,6,4\n", NUMBERED_FOUR, NULL, NULL},
    };
    CHECK_READINGS(cases);
}

static void triangles(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {"0\n7,0\n2,4,0\n3,5,6,0\n", NUMBERED_FOUR, NULL, "mirrored"},
        {"7\n2 4\n3 5 6\n", NUMBERED_FOUR, NULL, "4 cities"},
        {"0,,,\n7,0,,\n2,4,0,\n3,5,6,0\n", NUMBERED_FOUR, NULL, NULL},
        {",,,\n7,,,\n2,4,,\n3,5,6,\n", NUMBERED_FOUR, NULL, NULL},
        {"0,7,2,3\n,0,4,5\n,,0,6\n,,,0\n", NUMBERED_FOUR, NULL, NULL},
        {",7,2,3\n,,4,5\n,,,6\n", NUMBERED_FOUR, NULL, NULL},
        {"0 7 2 3\n0 4 5\n0 6\n0\n", NUMBERED_FOUR, NULL, NULL},
        {"7 2 3\n4 5\n6\n", NUMBERED_FOUR, NULL, NULL},
        {"0,7,2,3\n-,0,4,5\n-,-,0,6\n-,-,-,0\n", NUMBERED_FOUR, NULL, NULL},
        {",A,B,C,D\nA,0\nB,7,0\nC,2,4,0\nD,3,5,6,0\n", FOUR, NULL, NULL},
        {",A,B,C,D\nA\nB,7\nC,2,4\nD,3,5,6\n", FOUR, NULL, NULL},
        {",A,B,C,D\nA,,7,2,3\nB,,,4,5\nC,,,,6\nD,,,,\n", FOUR, NULL, NULL},
        {",B,C,D\nA,7,2,3\nB,,4,5\nC,,,6\n", FOUR, NULL, NULL},
        {",A,B,C\nB,7,,\nC,2,4,\nD,3,5,6\n", FOUR, NULL, NULL},
        {"  A B C D\nA 0 7 2 3\nB   0 4 5\nC     0 6\nD       0\n", FOUR, NULL, NULL},
        {"A\nB,7\nC,2,4\nD,3,5,6\n", FOUR, NULL, NULL},
        {"A,0\nB,7,0\nC,2,4,0\nD,3,5,6,0\n", FOUR, NULL, NULL},
        {"A,,7,2,3\nB,,,4,5\nC,,,,6\nD\n", FOUR, NULL, NULL},
        {"A,B,C,D\n7\n2,4\n3,5,6\n", FOUR, NULL, NULL},
        {"A,B,C,D\n,7,2,3\n,,4,5\n,,,6\n", FOUR, NULL, NULL},
        {"A,B,C,D\n0\n7,0\n2,4,0\n3,5,6,0\n", FOUR, NULL, NULL},
        {"A\n7,B\n2,4,C\n3,5,6,D\n", FOUR, NULL, NULL},
        {"0\n7,0\n2,4,0\n", "matrix: 2>1 7, 3>1 2, 3>2 4", "directed", ""},
        {",A,B\nA,0,1\nB,inf,0\n", "matrix: A>B 1", NULL, NULL},
        {"0,7,2,3\n0,0,4,5\n0,0,0,6\n0,0,0,0\n", "!2 --missing 0", NULL, NULL},
        {"0,7,2,3\n0,0,4,5\n0,0,0,6\n0,0,0,0\n", NUMBERED_FOUR, "missing=0", "mirrored"},
        {",A,B\nA,0,1\nB,0,0\n", "matrix: A>B 1, B>A 0", "missing=none", NULL},
        {"1,,7,2,3\n2,,,4,5\n3,,,,6\n4,,,,\n", NUMBERED_FOUR, NULL, "mirrored"},
        {"1\n2,7\n3,2,4\n", "matrix: 1-2 1, 1-3 2, 1-4 3, 2-3 7, 2-4 2, 3-4 4", NULL, "row on top"},
        {"from,1,2,3,4\n1\n2,7\n3,2,4\n4,3,5,6\n", NUMBERED_FOUR, NULL, NULL},
        {"1,2,3,4\n0\n7,0\n2,4,0\n3,5,6,0\n", NUMBERED_FOUR, NULL, NULL},
    };
    CHECK_READINGS(cases);
}

static void rows_around_the_matrix(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {"Distances\n\n,A,B,C\nA,0,1,2\nB,3,0,4\nC,5,6,0\n", THREE, NULL, "title"},
        {"Distances,,,,\n,,,,\n,,A,B,C\n,A,0,1,2\n,B,3,0,4\n,C,5,6,0\n", THREE, NULL, NULL},
        {"Unit,km\nYear,2024\n0,7,2,3\n7,0,4,5\n2,4,0,6\n3,5,6,0\n", NUMBERED_FOUR, NULL,
         "lines 1 to 2"},
        {",A,B,C\nA,0,1,2\nB,3,0,4\nC,5,6,0\n\nSource: an atlas\n", THREE, NULL, "remarks"},
        {"Distances\nA,0,1,2\nB,3,0,4\nC,5,6,0\n", THREE, NULL, NULL},
        {",To,,\n,A,B,C\nA,0,1,2\nB,3,0,4\nC,5,6,0\n", THREE, NULL, NULL},
        {",A,,B,C,\nA,0,,1,2,\nB,3,,0,4,\n,,,,,\nC,5,,6,0,\n", THREE, NULL, NULL},
        {",A,B,C,Total\nA,0,1,2,3\nB,3,0,4,7\nC,5,6,0,11\nTotal,8,7,6,21\n", THREE, NULL, "totals"},
        {",A,B,C,Yhteensä\nA,0,1,2,3\nB,3,0,4,7\nC,5,6,0,11\nYhteensä,8,7,6,21\n", THREE, NULL,
         "totals"},
        {",A,B,C\nA,0,1,2\nB,3,0,4\nC,5,6,0\nSum,8,7,6\n", THREE, NULL, "totals"},
        {",A,Total\nA,0,1\nTotal,2,0\n", "matrix: A>Total 1, Total>A 2", NULL, ""},
        {"id,name,A,B,C\n1,A,0,1,2\n2,B,3,0,4\n3,C,5,6,0\n", THREE, NULL, "column 1"},
        {",city,A,B,C\n0,A,0,1,2\n1,B,3,0,4\n2,C,5,6,0\n", THREE, NULL, NULL},
        {"city,lat,lon,A,B,C\nA,1.5,2,0,1,2\nB,2,3,3,0,4\nC,3,4,5,6,0\n", THREE, NULL, NULL},
        {",A,B,C,Remarks\nA,0,1,2,far\nB,3,0,4,\nC,5,6,0,near\n", THREE, NULL, "column 5"},
        {"A,B,C,Remarks\n0,1,2,far\n3,0,4,\n5,6,0,near\n", THREE, NULL, NULL},
        {"A,B,C,\n0,1,2,A\n5,6,0,C\n3,0,4,B\n", THREE, NULL, NULL},
        {",A,B,C\n,-,-,-\nA,0,1,2\nB,3,0,4\nC,5,6,0\n", THREE, NULL, NULL},
        {"A,B,C\nkm,km,km\n0,1,2\n3,0,4\n5,6,0\n", THREE, NULL, NULL},
        {"A,0\nB,7,0\nC,2,4,0\nD,3,5,6,0\n\nSource: an atlas\n", FOUR, NULL, "remarks"},
        {",A,B,Total\nA,,1,\nB,1,,2\nTotal,,2,\n", "matrix: A-B 1, B-Total 2", NULL, NULL},
        {",A,B,Total\nA,,1,1\nB,1,,1\nTotal,1,1,\n", "matrix: A-B 1", NULL, "totals"},
        {"Distances\n1,0,1,2\n2,3,0,4\n3,5,6,0\n", NUMBERED_THREE, NULL, NULL},
        {"Distances\n,7,2,3\n,,4,5\n,,,6\n", NUMBERED_FOUR, NULL, "title"},
    };
    CHECK_READINGS(cases);
}

static void broken_matrices(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {",A,B,C\nA,0,1,2\nB,3,0,4\nK,5,6,0\n", "!4 \"K\" has a row, but no column", NULL, NULL},
        {",A,B,C\nA,0,1,2\nB,3,0,4\n", "!1 \"C\" has a column, but no row", NULL, NULL},
        {",A,B,C,D\nA,0\nB,7,0\nC,2,4,0\n", "!1 \"D\" has a column", NULL, NULL},
        {",A,B,C\nA,0,1,2\nB,3,4\nC,5,6,0\n", "!3 has 3 cells, but needs 4", NULL, NULL},
        {"0,7,2,3\n7,0,4,5,9\n2,4,0,6\n3,5,6,0\n", "!2 this row has 5 cells", NULL, NULL},
        {"0,7,2,3\n7,0,4,5\n2,4,0,6\n", "!1 neither a square matrix", NULL, NULL},
        {"0,7,2,3\n7,0,4,5\n2,4,0,6\n3,5", "!4 cut off", NULL, NULL},
        {",A,B,C\nA,0,1,2\nB,3,0,four\nC,5,6,0\n", "!3 \"four\" is not a number", NULL, NULL},
        {",A,A,C\nA,0,1,2\nA,3,0,4\nC,5,6,0\n", "!3 \"A\" twice", NULL, NULL},
        {",A,B,C\nA,0,1,2\nB,3,0,-1\nC,5,6,0\n", "!3 --missing -1", NULL, NULL},
        {",A,B\nA,0,x\nB,2,0\n", "matrix: B>A 2", "missing=x directed", NULL},
        {"A,B,C,D,E\n0,7,2,3\n7,0,4,5\n2,4,0,6\n3,5,6,0\n", "!1 neither a square matrix", NULL,
         NULL},
        {"D,C,B,A\n3,2,7,0\n5,4,0,7\n6,0,4,2\n0,6,5,3\n", "!2 opposite orders", NULL, NULL},
        {"Paris\nLyon\nNice\n", "!1 names with coordinates", NULL, NULL},
        {"hello world\n", "!1 no rows", NULL, NULL},
    };
    CHECK_READINGS(cases);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_on_any_side),      cmocka_unit_test(exports_of_pandas_and_r),
        cmocka_unit_test(diagonals_are_ignored),  cmocka_unit_test(triangles),
        cmocka_unit_test(rows_around_the_matrix), cmocka_unit_test(broken_matrices),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
