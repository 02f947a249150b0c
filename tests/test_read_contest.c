/* Contest input, and the matrices that start as it does. */
#include "support/reading.h"
#include "support/testing.h"

#define TWO "contest: 0>1 5, 1>0 6"

static void as_people_have_it(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {"1\n2 2\n0 1 5\n1 0 6\n", TWO, NULL, ""},
        {"2 2\n0 1 5\n1 0 6", TWO, NULL, ""},
        {"\ufeff1\r\n2 2\r\n0 1 5\r\n1 0 6\r\n\032", TWO, NULL, NULL},
        {"1\r2 2\r0 1 5\r1 0 6\r", TWO, NULL, NULL},
        {"\n\n 1 \n\n2\t2\n 0  1\t5 \n\n1\u00a00 +6\n\n", TWO, NULL, NULL},
        {"2\n1 0\n2 3\n0 1 5\n1 1 9\n1 0 6\n", "contest: 1 without arcs; contest: 0>1 5, 1>0 6",
         NULL, NULL},
        {"0\n", "", NULL, NULL},
        {"2 2\n0 1 -576460752303423488\n1 0 00000000006\n",
         "contest: 0>1 -576460752303423488, 1>0 6", NULL, NULL},
        {"1\n2 2\n0 1 5\n1 0 6\n2 1\n0 1 1\n", TWO, NULL, "from line 5 on was ignored"},
        {"1\n2 2\n0 1 5\n1 0 6\nend\n", TWO, NULL, "ignored"},
        {"2 1\n0 1 5\n", "contest: 0-1 5", "undirected", NULL},
        {"2 3\n0 1 5\n1 0 6\n1 0 -1\n", TWO, "missing=-1", NULL},
    };
    CHECK_READINGS(cases);
}

static void broken(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {"1\n2 2\n0 1 5\n", "!3 cut off", NULL, NULL},
        {"2\n2 2\n0 1 5\n1 0 6\n", "!4 case 2 needs", NULL, NULL},
        {"1\n2 2\n0 1 5\n1 0", "!4 has 2 numbers", NULL, NULL},
        {"1\n2 2\n0 1 5\n1 0 six\n", "!4 \"six\" is not a whole number", NULL, NULL},
        {"1\n2 2\n0 1 5\n1 0 6.5\n", "!4 not a whole number", NULL, NULL},
        {"1\n2 2\n0 1 5\n1 2 6\n", "!4 numbered from 0", NULL, NULL},
        {"2 1\n0 1 9223372036854775808\n", "!2 overflows", NULL, NULL},
        {"2 1\n0 1 576460752303423489\n", "!2 2^60", NULL, NULL},
        {"10000001 5\n", "!1 too many", NULL, NULL},
        {"5 100000001\n", "!1 too many", NULL, NULL},
        {"2 1\n0 1 5\n1 0 6\n", "!3 more arcs", NULL, NULL},
        {"-1\n", "!1 negative", NULL, NULL},
        {"0 3\n0 1 1\n", "!1 cannot have 0 cities", NULL, NULL},
        {"2\nA,B,1\nB,A,2\n", "!2 --read", NULL, NULL},
        {"", "!1 empty", "read=contest", NULL},
    };
    CHECK_READINGS(cases);
}

static void matrices_that_start_alike(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {"3\n0 1 2\n3 0 4\n5 6 0\n", "matrix: 1>2 1, 1>3 2, 2>1 3, 2>3 4, 3>1 5, 3>2 6", NULL,
         NULL},
        {"3\n0,1,2\n3,0,4\n5,6,0\n", "matrix: 1>2 1, 1>3 2, 2>1 3, 2>3 4, 3>1 5, 3>2 6", NULL,
         NULL},
        {"2\n0 1,5\n2 0\n", "matrix: 1>2 1.5, 2>1 2", NULL, NULL},
        {"1\n0\n", "matrix: 1 without arcs", NULL, NULL},
        {"0\n5 0\n", "matrix: 1-2 5", NULL, NULL},
        {"4 5\n6\n", "matrix: 1-2 4, 1-3 5, 2-3 6", NULL, NULL},
        {"7\n2 4\n3 5 6\n", "matrix: 1-2 7, 1-3 2, 1-4 3, 2-3 4, 2-4 5, 3-4 6", NULL, NULL},
        {"1\n2 1\n0 1 5\n", "contest: 0>1 5", NULL, NULL},
        {"0\n5 0\n3 4 0\nSource: an atlas\n", "matrix: 1-2 5, 1-3 3, 2-3 4", NULL, "remarks"},
        {"0\n5 0\n3 4 0\n6 7\n", "!4 cells", NULL, NULL},
        {"0\n2 2\n0 1 5\n1 0 6\n", "", NULL, "ignored"},
        {"1 0\n0 1\n", "!1 --read", NULL, NULL},
        {"10 0\n3 0\n3 4\n", "!1 --read", NULL, NULL},
        {"1 0\n", "contest: 1 without arcs", NULL, ""},
        {"1\n1 0\n", "contest: 1 without arcs", NULL, NULL},
        {"1\n9 1\n3 5 6\n", "contest: 3>5 6", "read=contest", NULL},
        {"3\n0 1 2\n3 0 4\n", "!2 case 1 needs", NULL, NULL},
        {"4\n9 7 2 3\n7 9 4 5\n2 4 9 6\n3 5 6 9\n",
         "matrix: 1-2 7, 1-3 2, 1-4 3, 2-3 4, 2-4 5, 3-4 6", NULL, NULL},
        {"4\nA 0 7 2 3\nB 7 0 4 5\nC 2 4 0 6\nD 3 5 6 0\n",
         "matrix: A-B 7, A-C 2, A-D 3, B-C 4, B-D 5, C-D 6", "read=matrix", NULL},
    };
    CHECK_READINGS(cases);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(as_people_have_it),
        cmocka_unit_test(broken),
        cmocka_unit_test(matrices_that_start_alike),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
