# Leaves in the folder licences/ what must go along with the bundled build's binaries. An artefact
# adds the notices of its own runtime to that folder.

set(licences ${PROJECT_BINARY_DIR}/licences)
configure_file(LICENSE ${licences}/boucle.txt COPYONLY)
get_property(origins GLOBAL PROPERTY BOUCLE_ORIGINS)
configure_file(${CMAKE_CURRENT_LIST_DIR}/licences.txt.in ${licences}/README.txt @ONLY)
foreach(notice coinutils/CoinUtils/LICENSE clp/Clp/LICENSE cadical/LICENSE zlib/LICENSE
               json-c/COPYING utf8proc/LICENSE.md expat/expat/COPYING)
  string(REGEX MATCH "^[^/]*" name ${notice})
  configure_file(${unpacked}/${notice} ${licences}/${name}.txt COPYONLY)
endforeach()
# minizip has authors of its own, whom only its header names.
file(READ ${unpacked}/zlib/contrib/minizip/unzip.h header)
string(FIND "${header}" "#ifndef" end)
string(SUBSTRING "${header}" 0 ${end} header)
file(WRITE ${licences}/minizip.txt "${header}")

# Section 6 of the LGPL asks for libcsv's source, and for all that it takes to link it in again.
foreach(file COPYING.LESSER libcsv.c csv.h)
  configure_file(${libcsv_folder}/${file} ${licences}/libcsv/${file} COPYONLY)
endforeach()
file(GLOB_RECURSE own_source RELATIVE ${PROJECT_SOURCE_DIR} CONFIGURE_DEPENDS
     cli/* cmake/* examples/* include/* python/* src/* tools/* verify/* web/*)
list(FILTER own_source EXCLUDE REGEX "node_modules|__pycache__|egg-info|/_libboucle|/_program")
add_custom_target(boucle_licences
  COMMAND ${CMAKE_COMMAND} -E tar czf ${licences}/boucle-source.tar.gz -- ${own_source}
          CMakeLists.txt LICENSE Makefile pyproject.toml setup.py docs/install.md docs/python.md
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} VERBATIM)
add_dependencies(boucle_csv boucle_licences)
