#include "extensions.h"

#include <stdbool.h>
#include <string.h>
#include <strings.h>

static const struct {
    const char *extensions, *advice;
} foreign_kinds[] = {
    {".png .jpg .jpeg .gif .bmp .tif .tiff .webp .avif .heic .ico .svgz .pdf .ps .eps .emf .wmf "
     ".dxf .dwg .xhtml .mp4",
     "for a picture, use .svg or .html"},
    {".xlsx .xlsm .xlsb .xls .ods .numbers .tsv .parquet .feather .arrow .sqlite .sqlite3 .db .sql",
     "for a table, use .csv"},
    {".kmz .tcx .fit .shp .gpkg .gml .osm .topojson .wkt", "for a map, use .geojson, .gpx or .kml"},
    {".docx .doc .odt .rtf .pages .pptx .ppt .odp .tex .epub", "use .txt, or .svg for a picture"},
    {".xml .yaml .yml .toml .jsonl .ndjson .npy .npz .mat .pkl .pickle .h5 .hdf5 .rds .dot .gv "
     ".graphml .gexf",
     "for another program, use .json"},
    {".tsp .atsp", "for a TSPLIB tour, use .tour"},
    {".gz .tgz .bz2 .xz .zst .lz4 .zip .7z .rar .tar", "write a plain file, and pack that"},
};

static bool is_among(const char *extension, const char *list)
{
    const size_t size = strlen(extension);
    for (; list; list = strchr(list + 1, '.'))
        if (strcspn(list, " ") == size && !strncasecmp(list, extension, size)) return true;
    return false;
}

const char *advice_for_extension(const char *extension)
{
    for (size_t i = 0; i < sizeof foreign_kinds / sizeof *foreign_kinds; i++)
        if (is_among(extension, foreign_kinds[i].extensions)) return foreign_kinds[i].advice;
    return NULL;
}
