/* Tables with one arc a row, as people and their programs save them. */
#include "support/reading.h"
#include "support/testing.h"

#define RING "arcs: Pau>Dax 1, Dax>Foix 2, Foix>Pau 3"
#define NUMBERED_RING "arcs: 1>2 5, 2>3 6, 3>1 7"

static void separators(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {"Pau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n", RING, NULL, "--undirected"},
        {"from,to,km\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n", RING, "directed", ""},
        {"Pau;Dax;1\nDax;Foix;2\nFoix;Pau;3\n", RING, NULL, NULL},
        {"Pau\tDax\t1\nDax\tFoix\t2\nFoix\tPau\t3\n", RING, NULL, NULL},
        {"Pau Dax 1\nDax Foix 2\nFoix Pau 3\n", RING, NULL, NULL},
        {"Pau, Dax, 1\nDax, Foix, 2\nFoix, Pau, 3\n", RING, "directed", ""},
        {"Pau , Dax , 1\nDax , Foix , 2\nFoix , Pau , 3\n", RING, NULL, NULL},
        {"Pau:Dax:1\nDax:Foix:2\nFoix:Pau:3\n", RING, "separator=:", NULL},
        {"sep=;\r\nPau;Dax;1\nDax;Foix;2\nFoix;Pau;3\n", RING, "directed", ""},
        {"Pau,Dax,1\rDax,Foix,2\rFoix,Pau,3\r", RING, NULL, NULL},
        {"Pau,Dax,1,\r\nDax,Foix,2,\r\nFoix,Pau,3,\r\n,,,\n", RING, NULL, NULL},
        {"\ufefffrom,to,km\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3", RING, NULL, NULL},
        {"| from | to | km |\n|---|:-:|--:|\n| Pau | Dax | 1 |\n| Dax | Foix | 2 |\n| Foix | Pau | "
         "3 |\n",
         RING, NULL, NULL},
        {"```csv\nfrom,to,km\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n```\n", RING, "directed", ""},
        {"Pau\t\tDax\t1\nDax\tFoix\t\t2\nFoix\tPau\t3\n", RING, NULL, NULL},
        {"Pau Dax\t1\nDax Foix\t2\nFoix Pau\t3\n", RING, NULL, NULL},
        {"from     to       km\nLe Mans  Pau       4\nPau      Le Mans  15\n",
         "arcs: Le Mans>Pau 4, Pau>Le Mans 15", NULL, NULL},
        {"\"Le Mans\" Pau 4\nPau \"Le Mans\" 15\n", "arcs: Le Mans>Pau 4, Pau>Le Mans 15", NULL,
         NULL},
        {"A B 1,5\nB A 2,5\n", "arcs: A>B 1.5, B>A 2.5", NULL, NULL},
        {"Stop 1,Stop 2,5\nStop 2,Stop 1,600\n", "arcs: Stop 1>Stop 2 5, Stop 2>Stop 1 600", NULL,
         NULL},
        {"Paris, TX\tRome, GA\t5\nRome, GA\tParis, TX\t6\n",
         "arcs: Paris, TX>Rome, GA 5, Rome, GA>Paris, TX 6", NULL, NULL},
        {"A,B,1,x;y\nB,A,2,y;z\n", "arcs: A>B 1, B>A 2", "columns=1,2,3", NULL},
        {"Le Mans Pau 4\nPau Dax 5\nDax Pau 6\n", "!1 put quotes around a name", NULL, NULL},
        {"from to km\nA B 1\nB A 2\nA C 3\nC A 4\n", "arcs: A>B 1, A>C 3, B>A 2, C>A 4", NULL, ""},
    };
    CHECK_READINGS(cases);
}

static void quotes(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {"\"from\",\"to\",\"km\"\n\"A\",\"B\",\"1\"\n\"B\",\"A\",\"2\"\n", "arcs: A>B 1, B>A 2",
         NULL, NULL},
        {"\"a,\"\"b\"\"\",C,1\nC,\"a,\"\"b\"\"\",2\n", "arcs: a,\"b\">C 1, C>a,\"b\" 2", NULL,
         NULL},
        {"from,to,km\n\"a\nb\",C,1\nC,\"a\nb\",2\n", "arcs: a\nb>C 1, C>a\nb 2", NULL, NULL},
        {"from\tto\tnote\tkm\n\"A\"\tB\t\t1\n\"B\"\tA\t\t2\n", "arcs: A>B 1, B>A 2", NULL, NULL},
        {"from,to,km\nA,B,1\n\"B,A,2\nA,C,3\n", "!3 a quote opens here", NULL, NULL},
        {"from,to,km\n\"A,B,1\n\"B\",A,2\n", "!2 a quote opens here", NULL, NULL},
        {"5\" disk,B,1\nB,5\" disk,2\n", "arcs: 5\" disk>B 1, B>5\" disk 2", NULL, NULL},
        {"A \"Rome, GA\" 1\n\"Rome, GA\" A 2\n", "arcs: A>Rome, GA 1, Rome, GA>A 2", NULL, NULL},
    };
    CHECK_READINGS(cases);
}

static void rows_around_the_data(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {"Stages of 2024\n\nfrom,to,km\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n", RING, NULL,
         "line 1 was skipped"},
        {"Exported,2024-05-01\nRows,3\nBy,me,at,9\nfrom,to,km\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n",
         RING, NULL, "lines 1 to 3"},
        {"My stages,,\n,,\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n", RING, NULL, "title"},
        {",,,\n,Stages,,\n,from,to,km\n,Pau,Dax,1\n,,,\n,Dax,Foix,2\n,Foix,Pau,3\n", RING, NULL,
         NULL},
        {"Route,,Figures\nfrom,to,length\n,,km\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n", RING, NULL,
         "units"},
        {"from,to,length\n-,-,[km]\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n", RING, NULL, NULL},
        {"from,to,km\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3\nTotal,,6\n", RING, NULL,
         "line 5 was skipped"},
        {"from,to,km\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n,,6\n", RING, NULL, "totals"},
        {"from,to,km\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n\nSource: an atlas\n", RING, NULL,
         "remarks"},
        {"# made up\n# from to km\nPau Dax 1\n# a remark\nDax Foix 2\nFoix Pau 3\n", RING, NULL,
         "comments"},
        {"from,to,km\nPau,Dax,1\nfrom,to,km\nDax,Foix,2\nFoix,Pau,3\n", RING, NULL, NULL},
        {"from,to,km\nPau,Dax,1,steep\nDax,Foix,2\nFoix,Pau,3\n", RING, NULL, NULL},
        {"Pau,Foix,\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n",
         "arcs: Pau>Dax 1, Foix>Pau 3, Dax>Foix 2", "directed", ""},
        {"Pau,Foix,1O\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n", "!1 \"1O\" is not a number", NULL,
         NULL},
        {"from,to,km\nPau,Foix,#REF!\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n",
         "!2 \"#REF!\" is not a number", NULL, NULL},
        {"from,to,km\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3\nPa", "!5 cut off", NULL, NULL},
        {"from,to,km\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3\nPau,Foix", "!5 cut off", NULL, NULL},
        {"from,to,km\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n,Foix,4\n", "!5 name is missing", NULL,
         NULL},
        {"from,to,km\nA,B,1,5\nB,A,2,5\n", "!2 quotes", NULL, NULL},
        {"from,to,km\n", "!1 no rows", NULL, NULL},
        {"", "!1 empty", NULL, NULL},
        {" \n,,\n", "!1 empty", NULL, NULL},
        {"Start,End,5\nEnd,Start,6\n", "arcs: Start>End 5, End>Start 6", NULL, NULL},
        {"X,Y,5\nY,X,6\n", "arcs: X>Y 5, Y>X 6", NULL, NULL},
        {"A,B,km\nA,B,1\nB,A,2\n", "arcs: A>B 1, B>A 2", NULL, NULL},
        {"A,B,0\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n", RING, "header=yes", NULL},
        {"from,to,2024\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n", RING, NULL, NULL},
        {"#1,#2,5\n#2,#1,6\n", "arcs: #1>#2 5, #2>#1 6", NULL, NULL},
        {"from,to,km\n,,-\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3\nTotal,Total,6\n", RING, NULL,
         "units"},
        {"A,B,C\nA,B,3\nB,C,4\nC,A,5\n", "!1 --header yes", NULL, NULL},
    };
    CHECK_READINGS(cases);
}

static void columns(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {"km,to,from\n1,Dax,Pau\n2,Foix,Dax\n3,Pau,Foix\n", RING, NULL, NULL},
        {"Entfernung;Nach;Von\n1;Dax;Pau\n2;Foix;Dax\n3;Pau;Foix\n", RING, NULL, NULL},
        {"Étape;Ville d'arrivée;Ville de départ;Longueur "
         "(km);Dénivelé\n1;Dax;Pau;1;70\n2;Foix;Dax;2;80\n3;Pau;Foix;3;90\n",
         RING, NULL, "not \"Dénivelé\""},
        {"a,de,distancia\nDax,Pau,1\nFoix,Dax,2\nPau,Foix,3\n", RING, NULL, NULL},
        {"Zielort,Startort,Fahrzeit\nDax,Pau,1\nFoix,Dax,2\nPau,Foix,3\n", RING, NULL, NULL},
        {"Куда,Откуда,Расстояние\nDax,Pau,1\nFoix,Dax,2\nPau,Foix,3\n", RING, NULL, NULL},
        {"ToNodeId,FromNodeId,weight\n2,1,5\n3,2,6\n1,3,7\n", NUMBERED_RING, NULL, NULL},
        {",source,target,weight\n0,1,2,5\n1,2,3,6\n2,3,1,7\n", NUMBERED_RING, NULL, NULL},
        {"u,v,length\n1,2,5\n2,3,6\n3,1,7\n", NUMBERED_RING, NULL, NULL},
        {"id,node1,node2,cost\n1,1,2,5\n2,2,3,6\n3,3,1,7\n", NUMBERED_RING, NULL, NULL},
        {"from,to,km\n1,2.0,5\n2,3.0,6\n3,1.0,7\n", NUMBERED_RING, NULL, NULL},
        {"\"from\" \"to\" \"km\"\n\"1\" \"Pau\" \"Dax\" 1\n\"2\" \"Dax\" \"Foix\" 2\n\"3\" "
         "\"Foix\" \"Pau\" 3\n",
         RING, NULL, NULL},
        {"0,Pau,Dax,1\n1,Dax,Foix,2\n2,Foix,Pau,3\n", RING, NULL, NULL},
        {"road,one,other,how far\nD1,Pau,Dax,1\nD2,Dax,Foix,2\nD3,Foix,Pau,3\n", RING, NULL,
         "arcs lead from \"one\""},
        {"from_id,from_name,to_id,to_name,km\n7,A,8,B,1\n8,B,7,A,2\n", "arcs: A>B 1, B>A 2", NULL,
         "from_name"},
        {"from,start_lat,start_lon,to,end_lat,end_lon,km\nA,1.5,2.5,B,3.5,4.5,1\nB,3.5,4.5,A,1.5,2."
         "5,2\n",
         "arcs: A>B 1, B>A 2", NULL, NULL},
        {"from,to,start_time,end_time,duration\nA,B,8:00,9:00,1:00\nB,A,9:00,9:30,0:30\n",
         "arcs: A>B 1:00, B>A 0:30", NULL, NULL},
        {"from,to,minutes,km\nA,B,7,1\nB,A,8,2\n", "arcs: A>B 1, B>A 2", NULL, "not \"minutes\""},
        {"from,to,minutes,km\nA,B,7,1\nB,A,8,2\n", "arcs: A>B 7, B>A 8", "columns=FROM,2,Minutes",
         NULL},
        {"from,to,minutes,km\nA,B,7,1\nB,A,8,2\n", "arcs: A>B 7, B>A 8", "columns=length=3", NULL},
        {"from,to,cost,time\nA,B,7,1\nB,A,8,2\n", "!1 --columns 1,2,3", NULL, NULL},
        {"A,B,1,10\nB,A,2,20\n", "!1 several columns could be the length", NULL, NULL},
        {"from,to\nA,B\nB,A\n", "arcs: A-B 1", NULL, "counts as 1"},
        {"from,to,km\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n",
         "!1 the headers are \"from\", \"to\", \"km\"", "columns=from,to,miles", NULL},
        {"Pau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n", "!0 the columns are 1 to 3", "columns=1,2,4", NULL},
        {"Pau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n", "!0 one column twice", "columns=1,1,3", NULL},
        {"Pau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n", "!0 --columns takes", "columns=1", NULL},
        {"Pau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n", "!0 to be read as matrix",
         "read=matrix columns=1,2,3", NULL},
        {"x,y,distance\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n", RING, NULL, NULL},
        {"Lieu d’arrivée;Lieu de départ;Durée\nDax;Pau;1\nFoix;Dax;2\nPau;Foix;3\n", RING,
         "directed", ""},
        {"one two d\nD S 2\nS D 3\nD N 4\nN D 5\n", "arcs: D>S 2, D>N 4, S>D 3, N>D 5", NULL, NULL},
    };
    CHECK_READINGS(cases);
}

static void three_numbers(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {"1,2,5\n2,3,6\n3,1,7\n", "!1 --read arcs", NULL, NULL},
        {"1,2,5\n2,3,6\n3,1,7\n", NUMBERED_RING, "read=arcs", NULL},
        {"1 2 5\n2 3 6\n3 1 7\n", NUMBERED_RING, "columns=1,2,3", NULL},
        {"1 2 5\n2 3 6\n3 4 7\n4 1 8\n", "!1 --read points", NULL, NULL},
        {"1 2 5\n2 3 6\n3 1 7\n1 2 5\n", NUMBERED_RING, NULL, "read as arcs"},
        {"p,q,r\n1,2,5\n2,3,6\n3,1,7\n", "!2 --read", NULL, NULL},
        {"depot,1,5\n1,2,6\n2,depot,7\n2,1,8\n", "arcs: depot>1 5, 1>2 6, 2>depot 7, 2>1 8", NULL,
         NULL},
        {"x,y,w\n1,2,5\n2,3,6\n3,1,7\n1,2,5\n", "!2 --read arcs", NULL, NULL},
        {"x,y,w\n1,2,5\n2,3,6\n3,1,7\n", NUMBERED_RING, "read=arcs", NULL},
        {"city1,city2,d\n1,2,5\n2,3,6\n3,1,7\n", NUMBERED_RING, NULL, NULL},
        {",p,q,r\n0,1,2,5\n1,2,3,6\n2,3,1,7\n3,1,2,5\n4,1,2,5\n", NUMBERED_RING, NULL, NULL},
        {"1,2,5,ok\n2,3,6,ok\n3,1,7,ok\n1,2,5,ok\n", NUMBERED_RING, NULL, NULL},
    };
    CHECK_READINGS(cases);
}

static void numbers(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {"from,to,km\nA,B,0.1\nB,A,2.50\n", "arcs: A>B 0.1, B>A 2.5", NULL, NULL},
        {"from;to;km\nA;B;0,1\nB;A;2,50\n", "arcs: A>B 0.1, B>A 2.5", NULL, NULL},
        {"from,to,km\nA,B,\"1,5\"\nB,A,2\n", "arcs: A>B 1.5, B>A 2", NULL, NULL},
        {"from;to;km\nA;B;1.234,5\nB;A;7\n", "arcs: A>B 1234.5, B>A 7", NULL, NULL},
        {"from,to,km\nA,B,\"1,234.5\"\nB,A,7\n", "arcs: A>B 1234.5, B>A 7", NULL, NULL},
        {"from;to;km\nA;B;1,234\nB;A;2,5\n", "arcs: A>B 1.234, B>A 2.5", NULL, NULL},
        {"from;to;km\nA;B;1,234\nB;A;2.5\n", "arcs: A>B 1234, B>A 2.5", NULL, NULL},
        {"from;to;km\nA;B;1\u00a0234,5\nB;A;1'000\n", "arcs: A>B 1234.5, B>A 1000", NULL, NULL},
        {"from;to;km\nA;B;1 234\nB;A;1\u202f000\u202f000\n", "arcs: A>B 1234, B>A 1000000", NULL,
         NULL},
        {"from;to;km\nA;B;1,234,567\nB;A;1,234\n", "arcs: A>B 1234567, B>A 1234", NULL, NULL},
        {"from;to;km\nA;B;1,234\nB;A;0,567\n", "arcs: A>B 1.234, B>A 0.567", NULL, NULL},
        {"from;to;km\nA;B;1,234\nB;A;56\n", "!2 --decimal", NULL, NULL},
        {"from;to;km\nA;B;1,234\nB;A;56\n", "arcs: A>B 1.234, B>A 56", "decimal=comma", NULL},
        {"from;to;km\nA;B;1,234\nB;A;56\n", "arcs: A>B 1234, B>A 56", "decimal=point", NULL},
        {"from;to;km\nA;B;1.234\nB;A;560\n", "!2 --decimal", NULL, NULL},
        {"from,to,km\nA,B,1.234\nB,A,2.345\n", "arcs: A>B 1.234, B>A 2.345", NULL, ""},
        {"from;to;km;toll\nA;B;1,234;2,5\nB;A;3;4\n", "arcs: A>B 1.234, B>A 3", NULL, NULL},
        {"from;to;km\nA;B;1,5\nB;A;2.5\n", "!3 write them all alike", NULL, NULL},
        {"from;to;km\nA;B;1.5e2\nB;A;25E-2\n", "arcs: A>B 150, B>A 0.25", NULL, NULL},
        {"from;to;km\nA;B;−3\nB;A;+.5\n", "arcs: A>B -3, B>A 0.5", NULL, NULL},
        {"from;to;km\nA;B;12 km\nB;A;1.5km\n", "arcs: A>B 12, B>A 1.5", NULL, NULL},
        {"from;to;km\nA;B;$12\nB;A;$ 1.50\n", "arcs: A>B 12, B>A 1.5", NULL, NULL},
        {"from;to;km\nA;B;12 km\nB;A;8 mi\n", "!3 another unit", NULL, NULL},
        {"from;to;km\nA;B;1:45\nB;A;0:05\n", "arcs: A>B 1:45, B>A 0:05", NULL, NULL},
        {"from;to;km\nA;B;1:45:30\nB;A;26:00:00.5\n", "arcs: A>B 1:45:30, B>A 26:00:00.5", NULL,
         NULL},
        {"from;to;km\nA;B;1h45\nB;A;2 hours 5 mins\n", "arcs: A>B 1:45, B>A 2:05", NULL, NULL},
        {"from;to;km\nA;B;45 min\nB;A;1.5 h\n", "arcs: A>B 0:45, B>A 1:30", NULL, NULL},
        {"from;to;km\nA;B;45:30\nB;A;1:02:10\n", "!3 different ways", NULL, NULL},
        {"from;to;km\nA;B;1:45\nB;A;2\n", "!3 different ways", NULL, NULL},
        {"from;to;km\nA;B;1:75\nB;A;2:00\n", "!2 not a number", NULL, NULL},
        {"from;to;km\nA;B;1234.5678901234567\nB;A;0.12345678901234567\n",
         "arcs: A>B 1234.5678901235, B>A 0.123456789", NULL, ""},
        {"from;to;km\nA;B;1.000000000000000056e-01\nB;A;2.000000000000000000e+00\n",
         "arcs: A>B 0.1, B>A 2", NULL, NULL},
        {"from;to;km\nA;B;576460752303423488\nB;A;1\n", "arcs: A>B 576460752303423488, B>A 1", NULL,
         NULL},
        {"from;to;km\nA;B;1\nB;A;576460752303423489\n", "!3 too large", NULL, NULL},
        {"from;to;km\nA;B;1e30\nB;A;1\n", "!2 --missing", NULL, NULL},
        {"from;to;km\nA;B;1e999999\nB;A;1\n", "!2 too large", NULL, NULL},
    };
    CHECK_READINGS(cases);
}

static void missing_arcs(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {"from;to;km\nA;B;\nB;A;2\n", "arcs: B>A 2", NULL, NULL},
        {"from;to;km\nA;B;-\nB;A;2\n", "arcs: B>A 2", NULL, NULL},
        {"from;to;km\nA;B;inf\nB;A;2\n", "arcs: B>A 2", NULL, NULL},
        {"from;to;km\nA;B;NA\nB;A;2\n", "arcs: B>A 2", NULL, NULL},
        {"from;to;km\nA;B;#N/A\nB;A;2\n", "arcs: B>A 2", NULL, NULL},
        {"from;to;km\nA;B;NaN\nB;A;2\n", "arcs: B>A 2", NULL, NULL},
        {"from;to;km\nA;B;-1\nB;A;2\n", "!2 --missing -1", NULL, NULL},
        {"from;to;km\nA;B;-1\nB;A;2\n", "arcs: B>A 2", "missing=-1", NULL},
        {"from;to;km\nA;B;-1\nB;A;2\n", "arcs: A>B -1, B>A 2", "missing=none", NULL},
        {"from;to;km\nA;B;-1\nB;A;-2\n", "arcs: A>B -1, B>A -2", NULL, NULL},
        {"from;to;km\nA;B;9999,0\nB;A;2,5\n", "arcs: B>A 2.5", "missing=9999", NULL},
        {"from;to;km\nA;B;1e30\nB;A;2\n", "arcs: B>A 2", "missing=1e30", NULL},
        {"from;to;km\nA;B;closed\nB;A;2\n", "arcs: B>A 2", "missing=closed", NULL},
        {"from;to;km\nA;B;0\nB;A;2\n", "arcs: A>B 0, B>A 2", NULL, NULL},
        {"A,A,-1\nA,B,1\nB,A,2\n", "arcs: A>B 1, B>A 2", NULL, NULL},
        {"A,A,0\n", "arcs: 1 without arcs", NULL, NULL},
        {"A,B,4\nA,B,1\nB,A,2\n", "arcs: A>B 1, B>A 2", NULL, "it is 1, not 4"},
        {"A,B,1\nA,B,1\nB,A,2\n", "arcs: A>B 1, B>A 2", NULL, ""},
        {"A,B,1\nB,A,2\nB,C,3\n", "arcs: A>B 1, B>A 2, B>C 3, C>B 3", "undirected", ""},
    };
    CHECK_READINGS(cases);
}

static void names(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {"Pau,Dax,1\nDAX,pau,2\n", "arcs: Pau>Dax 1, Dax>Pau 2", NULL, "--exact-names"},
        {"a,A,1\nA,a,2\n", "arcs: a>A 1, A>a 2", "exact-names", ""},
        {"A,B ,1\nB,\u00a0A,2\n", "arcs: A>B 1, B>A 2", NULL, "spaces around"},
        {"Sète,Évry,1\nE\u0301VRY,SÈTE,2\n", "arcs: Sète>Évry 1, Évry>Sète 2", NULL, "composition"},
        {"Évry,B,1\nB,E\u0301vry,2\n", "arcs: Évry>B 1, B>Évry 2", "exact-names", "composition"},
        {"Évry,Evry,1\nEvry,Évry,2\n", "arcs: Évry>Evry 1, Evry>Évry 2", NULL, "accents"},
        {"Sète,Séte,1\n", "arcs: Sète>Séte 1", NULL, "accents"},
        {"S\350te,\214uf,1\n\214uf,S\350te\201,2\n", "arcs: Sète>Œuf 1, Œuf>Sète\302\201 2", NULL,
         "Windows-1252"},
        {"from,to,km\nNA,None,1\nNone,NA,2\n", "arcs: NA>None 1, None>NA 2", NULL, NULL},
        {"from,to,km\n\033A,A,1\nA,\033A,2\n", "arcs: \033A>A 1, A>\033A 2", NULL, ""},
        {"from,to,km\n007,7,1\n7,007,2\n", "arcs: 007>7 1, 7>007 2", NULL, NULL},
    };
    CHECK_READINGS(cases);
}

static void exports_of_programs(void **state)
{
    (void)state;
    static const reading_case cases[] = {
        {"0,1,2\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n", RING, NULL, "--header no"},
        {",0,1,2\n0,Pau,Dax,1\n1,Dax,Foix,2\n2,Foix,Pau,3\n", RING, NULL, NULL},
        {"0,1,2\nA,B,1\nB,A,3\n", "arcs: 0>1 2, A>B 1, B>A 3", "header=no", NULL},
        {"0,1,2\n1,2,0.5\n2,0,1.5\n1,0,3.5\n", "arcs: 0>1 2, 1>0 3.5, 1>2 0.5, 2>0 1.5", NULL,
         NULL},
        {"level_0,level_1,0\nPau,Dax,1\nDax,Foix,2\nFoix,Pau,3\n", RING, NULL, NULL},
        {",level_0,level_1,0\n0,Pau,Dax,1\n1,Dax,Foix,2\n2,Foix,Pau,3\n", RING, NULL, NULL},
        {"from,to,km\nPau,Dax,1 km (0.6 mi)\nDax,Foix,2 km (1.2 mi)\nFoix,Pau,3 km\n", RING, NULL,
         NULL},
        {"u,v,key,osmid,length\n1,2,0,555,5\n2,3,0,556,6\n3,1,0,557,7\n", NUMBERED_RING, NULL,
         NULL},
        {"from,to,time\nA,B,0 days 01:45:00\nB,A,2 days 00:30:00\n",
         "arcs: A>B 1:45:00, B>A 48:30:00", NULL, NULL},
        {"from,to,time\nA,B,1 day 2 hours\nB,A,30 mins\n", "arcs: A>B 26:00, B>A 0:30", NULL, NULL},
    };
    CHECK_READINGS(cases);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(separators),           cmocka_unit_test(quotes),
        cmocka_unit_test(rows_around_the_data), cmocka_unit_test(columns),
        cmocka_unit_test(three_numbers),        cmocka_unit_test(numbers),
        cmocka_unit_test(missing_arcs),         cmocka_unit_test(names),
        cmocka_unit_test(exports_of_programs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
