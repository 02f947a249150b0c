# Finds the system's libraries for dependencies.cmake.

function(report_missing what)
  message(FATAL_ERROR "boucle needs ${what}. On Debian or Ubuntu, "
                      "`${PROJECT_SOURCE_DIR}/tools/need build` installs all that it needs; "
                      "docs/install.md names the libraries for other systems.")
endfunction()

find_package(PkgConfig QUIET)
if(NOT PKG_CONFIG_FOUND)
  report_missing(pkg-config)
endif()
foreach(module clp coinutils zlib libutf8proc json-c expat minizip)
  pkg_check_modules(BOUCLE_${module} QUIET ${module})
  if(NOT BOUCLE_${module}_FOUND)
    report_missing("the development files of ${module}")
  endif()
  list(APPEND dependency_includes ${BOUCLE_${module}_INCLUDE_DIRS})
endforeach()

# libcsv is under the LGPL, so only its shared library will do.
find_path(BOUCLE_CSV_INCLUDE_DIR csv.h)
find_library(BOUCLE_CSV_LIBRARY libcsv${CMAKE_SHARED_LIBRARY_SUFFIX})
if(NOT BOUCLE_CSV_INCLUDE_DIR OR NOT BOUCLE_CSV_LIBRARY)
  report_missing("the development files of libcsv")
endif()
# CaDiCaL has no file for pkg-config.
find_path(BOUCLE_CADICAL_INCLUDE_DIR cadical.hpp)
find_library(BOUCLE_CADICAL_LIBRARY cadical)
if(NOT BOUCLE_CADICAL_INCLUDE_DIR OR NOT BOUCLE_CADICAL_LIBRARY)
  report_missing("the development files of CaDiCaL")
endif()
list(APPEND dependency_includes ${BOUCLE_CSV_INCLUDE_DIR} ${BOUCLE_CADICAL_INCLUDE_DIR})

# boucle calls CoinUtils too, which only some builds of CLP name among their own libraries.
set(clp_libraries ${BOUCLE_clp_LINK_LIBRARIES} ${BOUCLE_coinutils_LINK_LIBRARIES})
list(REMOVE_DUPLICATES clp_libraries)
list(FILTER clp_libraries EXCLUDE REGEX ClpSolver) # CLP's own command line
set(other_libraries ${BOUCLE_minizip_LINK_LIBRARIES} ${BOUCLE_zlib_LINK_LIBRARIES}
                    ${BOUCLE_libutf8proc_LINK_LIBRARIES}
                    ${BOUCLE_json-c_LINK_LIBRARIES} ${BOUCLE_expat_LINK_LIBRARIES}
                    ${BOUCLE_CSV_LIBRARY} ${BOUCLE_CADICAL_LIBRARY} m)
