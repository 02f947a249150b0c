#include "options.h"

/* clang-format off */
const option option_table[OPTION_COUNT] = {
    [OPTION_READ] = {"read", "FORMAT", "arcs, matrix, points, tsplib, dimacs, contest,\n                            sop, tsptw, workbook, json, geojson, gpx, kml,\n                            graphml or named-matrix",
                     FOR_READER, .heading = "Reading (the format comes from the content)"},
    [OPTION_SHEET] = {"sheet", "NAME|N", "of a workbook; hours=NAME is for --hours, and so on",
                      .traits = REPEATABLE},
    [OPTION_CASE] = {"case", "K", "only this case of a contest file, from 1", .traits = 0},
    [OPTION_UNDIRECTED] = {"undirected", NULL, "add each arc's reverse where none is given",
                           .traits = FOR_READER},
    [OPTION_DIRECTED] = {"directed", NULL, "mirror no triangle, take no network as undirected",
                         .traits = FOR_READER},
    [OPTION_COLUMNS] = {"columns", "FROM,TO,LENGTH",
                        "by header or number; for points name=1,lat=2,lon=3",
                        .traits = FOR_READER | REPEATABLE},
    [OPTION_MISSING] = {"missing", "VALUE", "this length means no arc: 0, -1, 9999 or none",
                        .traits = FOR_READER},
    [OPTION_SEPARATOR] = {"separator", "CHAR", "what stands between a table's cells",
                          .traits = FOR_READER},
    [OPTION_DECIMAL] = {"decimal", "point|comma", "a table's decimal mark", .traits = FOR_READER},
    [OPTION_HEADER] = {"header", "yes|no", "whether a table's first row is a header",
                       .traits = FOR_READER},
    [OPTION_EXACT_NAMES] = {"exact-names", NULL, "keep names apart that differ only in letter case",
                            .traits = FOR_READER},
    [OPTION_PLACES] = {"places", "FILE", "coordinates of the cities, for pictures",
                       .traits = READS_FILE},

    [OPTION_START] = {"start", "CITY", "begin here", OF_QUESTION, .heading = "Asking"},
    [OPTION_END] = {"end", "CITY", "finish here; implies --open, unless it is the start",
                    .traits = OF_QUESTION},
    [OPTION_OPEN] = {"open", NULL, "do not return; an end that is not named is free",
                     .traits = OF_QUESTION},
    [OPTION_REQUIRE] = {"require", "A,B", "ride this arc; repeatable",
                        .traits = OF_QUESTION | REPEATABLE},
    [OPTION_FORBID] = {"forbid", "A,B", "never ride this arc; repeatable",
                       .traits = OF_QUESTION | REPEATABLE},
    [OPTION_SKIP] = {"skip", "CITY", "drop this city and its arcs; repeatable",
                     .traits = OF_QUESTION | REPEATABLE},
    [OPTION_ONLY] = {"only", "FILE", "drop all but these cities, listed one a line",
                     .traits = OF_QUESTION | READS_FILE},
    [OPTION_REVISIT] = {"revisit", NULL, "cities may be passed more than once",
                        .traits = OF_QUESTION},
    [OPTION_STOPS] = {"stops", "FILE", "visit these cities, passing through any others",
                      .traits = OF_QUESTION | READS_FILE},

    [OPTION_BEFORE] = {"before", "A,B", "visit A somewhere before B; repeatable",
                       OF_QUESTION | REPEATABLE, .heading = "Rules"},
    [OPTION_ORDER] = {"order", "FILE", "such pairs, one a line",
                      .traits = OF_QUESTION | READS_FILE},
    [OPTION_HOURS] = {"hours", "FILE", "a table of name, opens, closes, stay; or the input",
                      .traits = OF_QUESTION | READS_FILE},
    [OPTION_DEPART] = {"depart", "TIME", "default: when the start opens, else 0",
                       .traits = OF_QUESTION},
    [OPTION_STAY] = {"stay", "DURATION", "at cities without a stay of their own",
                     .traits = OF_QUESTION},
    [OPTION_TIMES] = {"times", "COLUMN|FILE", "travel times, if they are not the lengths",
                      .traits = OF_QUESTION | READS_FILE},
    [OPTION_SPEED] = {"speed", "KMH", "turns distances into travel times", .traits = OF_QUESTION},
    [OPTION_TIME_UNIT] = {"time-unit", "s|min|h", "of bare numbers, where no header tells",
                          .traits = OF_QUESTION},
    [OPTION_GOAL] = {"goal", "length|finish", "the shortest tour, or the one that ends soonest",
                     .traits = OF_QUESTION},
    [OPTION_BEST] = {"best", "K", "the K best tours, best first", .traits = OF_QUESTION},

    [OPTION_TIME_LIMIT] = {"time-limit", "SECONDS", "for the whole run, reading included",
                           .heading = "Stopping early (Ctrl-C too prints the best tour so far)"},
    [OPTION_WORK_LIMIT] = {"work-limit", "N", "in the solver's own steps, so that a run repeats",
                           .traits = OF_QUESTION},
    [OPTION_GAP] = {"gap", "PERCENT", "stop once the bound is this close to the length",
                    .traits = OF_QUESTION},
    [OPTION_INITIAL] = {"initial", "TOUR", "a known tour to start from",
                        .traits = OF_QUESTION | READS_FILE},
    [OPTION_SAVE] = {"save", "DIR", "keep the open branches, for `work` and `merge`",
                     .traits = OF_QUESTION},
    [OPTION_PARTS] = {"parts", "N", "as at most N files DIR/part-0001, ...; default 1",
                      .traits = OF_QUESTION},

    [OPTION_SEED] = {"seed", "N", "another search, as repeatable as the first", OF_QUESTION,
                     .heading = "Searching"},
    [OPTION_THREADS] = {"threads", "N|auto", "use N processors, or all; as repeatable as one",
                        .traits = OF_QUESTION},
    [OPTION_STATS] = {"stats", NULL, "show nodes, pivots, cuts and where the time went",
                      .traits = OF_QUESTION},
    [OPTION_PROOF] = {"proof", "FILE", "also write a proof to check; gzipped if FILE.gz",
                      .traits = OF_QUESTION},

    [OPTION_PRINT] = {"print", "FORM", "length, text, json, csv, tsplib, sol, svg,\n                            html, geojson, gpx or kml",
                      .heading = "Printing"},
    [OPTION_JSON] = {"json", NULL, "short for --print json", .traits = 0},
    [OPTION_UNIT] = {"unit", "km|m|mi", "of tables and pictures, if the input's is known",
                     .traits = 0},
    [OPTION_OUTPUT] = {"output", "FILE", "write here, in the form that the extension names",
                       .letter = 'o'},
    [OPTION_PROGRESS] = {"progress", NULL, "show progress even without a terminal", .traits = 0},
    [OPTION_QUIET] = {"quiet", NULL, "show no progress and no notes", .letter = 'q'},
    [OPTION_HELP] = {"help", NULL, "show this help", .letter = 'h'},
    [OPTION_VERSION] = {"version", NULL, "show the version", .traits = 0},
};
/* clang-format on */

const form form_table[FORM_COUNT] = {
    [BOUCLE_FORM_LENGTH] = {"length", NULL, false},
    [BOUCLE_FORM_TEXT] = {"text", NULL, false},
    [BOUCLE_FORM_JSON] = {"json", ".json", false},
    [BOUCLE_FORM_CSV] = {"csv", ".csv", true},
    [BOUCLE_FORM_TSPLIB] = {"tsplib", ".tour", true},
    [BOUCLE_FORM_SVG] = {"svg", ".svg", true},
    [BOUCLE_FORM_GEOJSON] = {"geojson", ".geojson", true},
    [BOUCLE_FORM_GPX] = {"gpx", ".gpx", true},
    [BOUCLE_FORM_KML] = {"kml", ".kml", true},
    [BOUCLE_FORM_HTML] = {"html", ".html", true},
    [BOUCLE_FORM_SOL] = {"sol", ".sol", true},
};

void print_usage(FILE *stream)
{
    fputs("Usage: boucle [solve] [OPTIONS] [FILE]     find and prove the shortest tour\n"
          "       boucle check [OPTIONS] FILE TOUR    is TOUR an answer, and how long?\n"
          "       boucle verify [OPTIONS] FILE PROOF  does PROOF hold for this question?\n"
          "       boucle info [OPTIONS] FILE          show how FILE was read\n"
          "       boucle work [OPTIONS] PART          solve one part of a saved run\n"
          "       boucle merge [OPTIONS] DIR          print what its parts have proved\n"
          "       boucle --help | --version\n",
          stream);
}

static void print_option(FILE *stream, const option *o)
{
    enum { HELP_COLUMN = 28 };
    if (o->heading) fprintf(stream, "\n%s:\n", o->heading);
    int width = o->letter ? fprintf(stream, "  -%c, ", o->letter) : fprintf(stream, "  ");
    width += fprintf(stream, "--%s %s", o->name, o->value ? o->value : "");
    fprintf(stream, "%*s%s\n", HELP_COLUMN - width, "", o->help);
}

void print_help(FILE *stream)
{
    print_usage(stream);
    fputs("\nFILE is a table of arcs (from,to,length), a matrix, a table of points, or a\n"
          "TSPLIB, DIMACS or contest file. Without FILE, or with -, it is standard input.\n",
          stream);
    for (int id = 0; id < OPTION_COUNT; id++) print_option(stream, &option_table[id]);
    fputs("\nExamples:\n"
          "  boucle stages.csv\n"
          "  boucle stages.csv --start Lille --end Paris -o route.svg\n"
          "  boucle shops.csv --hours shops.csv --speed 25\n"
          "  boucle roads.gr --stops stops.txt --time-limit 60 --json\n"
          "\nExit status: 0 proved shortest (or within --gap), 1 no tour exists, 2 bad usage\n"
          "or input, 3 stopped by a limit, 4 a failed write or no memory.\n",
          stream);
}
