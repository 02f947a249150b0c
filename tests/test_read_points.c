/* Tables with one point a row. A degree of a great circle is 111.195080 km. */
#include "support/reading.h"
#include "support/testing.h"

#define PLANE "points: A-B 5, A-C 4, B-C 3"
#define NUMBERED_PLANE "points: 1-2 5, 1-3 4, 2-3 3"
#define GLOBE "points: A-B 111.195, A-C 10007.557, B-C 9896.362"

static void on_the_plane(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {"name,x,y\nA,0,0\nB,3,4\nC,0,4\n", PLANE, NULL, ""},
        {"A,0,0\nB,3,4\nC,0,4\n", PLANE, NULL, "read as x and y"},
        {"Y;X;Ville\n0;0;A\n4,0;3;B\n4;0;C\n", PLANE, NULL, NULL},
        {"x,y\n0,0\n3,4\n0,4\n", NUMBERED_PLANE, NULL, NULL},
        {"id,x,y\n1,0,0\n2,3,4\n3,0,4\n", NUMBERED_PLANE, NULL, NULL},
        {",name,X_coord,Y_coord,demand\n0,A,0,0,7\n1,B,3,4,8\n2,C,0,4,9\n", PLANE, NULL, NULL},
        {"1 0 0\n2 3 4\n3 0 4\n", NUMBERED_PLANE, "read=points", NULL},
        {"3\n0 0\n3 4\n0 4\n", NUMBERED_PLANE, "read=points", NULL},
        {"0 0\n3 4\n0 4\n", NUMBERED_PLANE, "columns=x=1,y=2", NULL},
        {"0,0\n3,4\n0,4\n", "!1 --read points", NULL, NULL},
        {"1 500.5 0\n2 503.5 4\n", "points: 1-2 5", NULL, NULL},
        {"name,x,y\nA,0,0\nB,1,1\n", "points: A-B 1.414214", NULL, NULL},
        {"name,x,y\nA,0,0\nB,0.001,0.001\n", "points: A-B 0.00141421", NULL, NULL},
        {"name,x,y,z\nA,0,0,9\nB,3,4,8\nC,0,4,7\n", PLANE, NULL, "z=4"},
        {"name,x,y\nA,0,0\nB,1e19,0\n", "!0 too far apart", NULL, NULL},
        {"name;x;y\nA;0,0;6.862.000\nB;3;6.862.004\nC;0;6.862.004\n", PLANE, NULL, NULL},
        {"0,1\n200.0,0.0\n203.0,4.0\n200.0,4.0\n", NUMBERED_PLANE, "header=yes", NULL},
        {"0,1\n200.0,0.0\n201.0,0.0\n202.0,0.0\n203.0,0.0\n204.0,0.0\n",
         "points: 1-2 1, 1-3 2, 1-4 3, 1-5 4, 2-3 1, 2-4 2, 2-5 3, 3-4 1, 3-5 2, 4-5 1", NULL,
         "--header no"},
        {"200.0 0.0\n203.0 4.0\n200.0 4.0\n", NUMBERED_PLANE, NULL, NULL},
    };
    CHECK_READINGS(cases);
}

static void on_the_globe(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {"name,lat,lon\nA,0,0\nB,1,0\nC,90,7\n", GLOBE, NULL, ""},
        {"Longitude,Latitude,Country,City,Population\n0,0,Z,A,5\n0,1,Z,B,6\n7,90,Z,C,7\n", GLOBE,
         NULL, NULL},
        {"Stadt;Breite;Länge\nA;0,000;0,000\nB;1,000;0,000\nC;90,000;7,125\n", GLOBE, NULL, NULL},
        {"city,lat,lng\nA,0°0'0\"N,0°E\nB,0°30′ S,179.5 W\nC,S 0.5,179°30'E\n",
         "points: A-B 19936.488, A-C 19936.488, B-C 111.191", NULL, NULL},
        {"\"lat\" \"lon\"\n\"A\" 0 0\n\"B\" 1 0\n\"C\" 90 7\n", GLOBE, NULL, NULL},
        {"A,0,0\nB,1,0\nC,90,7.5\n", "!1 --columns lat=2,lon=3", NULL, NULL},
        {"A,0,0\nB,1,0\nC,90,7.5\n", GLOBE, "columns=name=1,lat=2,lon=3", NULL},
        {"name,lat,lon\nA,0,0\nB,0,180\n", "points: A-B 20015.114", NULL, NULL},
        {"name,lat,lon\nA,0,0\nB,120,30\n", "!3 out of range", NULL, NULL},
        {"name,lat,lon\nA,0,0\nB,,\nC,1,1\n", "!3 missing", NULL, NULL},
        {"name,lat,lon\n,deg,deg\nA,0,0\nB,1,0\nC,90,7\nTotal,91,7\n", GLOBE, NULL, NULL},
    };
    CHECK_READINGS(cases);
}

static void repeated_names(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {"name,x,y\nA,0,0\nB,3,4\nC,0,4\nA,0,0\n", PLANE, NULL, "listed twice"},
        {"name,x,y\nA,0,0\nB,3,4\nA,0,4\n", NUMBERED_PLANE, "columns=name=none", NULL},
        {"city,name,x,y\nPau,A,0,0\nPau,B,3,4\nDax,C,0,4\n", PLANE, NULL, NULL},
    };
    CHECK_READINGS(cases);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(on_the_plane),
        cmocka_unit_test(on_the_globe),
        cmocka_unit_test(repeated_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
