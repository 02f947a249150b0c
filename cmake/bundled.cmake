# Compiles the libraries that boucle uses, for dependencies.cmake. None of their
# own build scripts runs.

set(unpacked ${PROJECT_BINARY_DIR}/bundled)
include(${CMAKE_CURRENT_LIST_DIR}/sources.cmake)

set(github https://github.com)
unpack_source(coinutils 2.11.4 ${github}/coin-or/CoinUtils/archive/releases/2.11.4.tar.gz
  34e31c6308889cf11423158c022888a7da59a781d8d21efb751f151f1dac82dc
  CoinUtils/LICENSE CoinUtils/src/*.[ch]pp CoinUtils/src/*.h)
unpack_source(clp 1.17.6 ${github}/coin-or/Clp/archive/releases/1.17.6.tar.gz
  6f065257762d8987314727f6ea3a3d5028fcded6ad66109ab8696f848105e34b
  Clp/LICENSE Clp/src/*.[ch]pp Clp/src/*.h)
unpack_source(cadical 1.5.3 ${github}/arminbiere/cadical/archive/refs/tags/rel-1.5.3.tar.gz
  d59cc95cb78990d73d8a000d89917a64f309c6985aa5978a0346f2ac79154d98
  LICENSE src/*.[ch]pp)
unpack_source(zlib 1.2.13 ${github}/madler/zlib/archive/v1.2.13.tar.gz
  fa11d732f3582b35f5feccb1cfda5fb028b9de03e418f1b9cb0711c5d3c124cc
  LICENSE *.[ch] contrib/minizip/unzip.[ch] contrib/minizip/ioapi.[ch])
unpack_source(json-c 0.16 ${github}/json-c/json-c/archive/json-c-0.16-20220414.tar.gz
  b92880dee05e90d7c8557bbf1fc386f7b7fe64f7b6365620435955429bcf4942
  COPYING *.[ch] json.h.cmakein)
unpack_source(utf8proc 2.8.0 ${github}/JuliaStrings/utf8proc/archive/v2.8.0.tar.gz
  59b9e09fe0067297df62b9b739af8b5597a32af0893fbfb3e1fe2a4c7bbe5f68
  LICENSE.md *.[ch])
unpack_source(expat 2.5.0 ${github}/libexpat/libexpat/archive/R_2_5_0.tar.gz
  f256756d602ff346fd8aaf4870fe9f05bc6faf9ac4249fd74204317e471346ca
  expat/COPYING expat/lib/*.[ch])
unpack_source(libcsv 3.0.3
  https://downloads.sourceforge.net/project/libcsv/libcsv/libcsv-3.0.3/libcsv-3.0.3.tar.gz
  a46d5056cfd2eec677f036401016f94b29619d761d8e41fb56c7db0e3ef6367c
  COPYING.LESSER libcsv.c csv.h)
# Its licence lets anyone link in a changed libcsv, which no checksum may then refuse.
set(libcsv_folder ${unpacked}/libcsv)
if(NOT "$ENV{BOUCLE_LIBCSV}" STREQUAL "")
  file(REAL_PATH "$ENV{BOUCLE_LIBCSV}" libcsv_folder)
endif()

# bundle(NAME FOLDER PATTERNS... [WITHOUT REGEX] [DEFINE MACROS...])
function(bundle name folder)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" WITHOUT DEFINE)
  cmake_path(ABSOLUTE_PATH folder BASE_DIRECTORY ${unpacked})
  list(TRANSFORM arg_UNPARSED_ARGUMENTS PREPEND ${folder}/)
  file(GLOB files ${arg_UNPARSED_ARGUMENTS})
  if(arg_WITHOUT)
    list(FILTER files EXCLUDE REGEX "/(${arg_WITHOUT})[^/]*$")
  endif()
  add_library(boucle_${name} STATIC EXCLUDE_FROM_ALL ${files})
  target_include_directories(boucle_${name} PRIVATE ${dependency_includes})
  target_compile_definitions(boucle_${name} PRIVATE NDEBUG ${arg_DEFINE})
  target_compile_options(boucle_${name} PRIVATE -w -O2 -ffunction-sections -fdata-sections)
  set_target_properties(boucle_${name} PROPERTIES CXX_STANDARD 14 POSITION_INDEPENDENT_CODE ON
                        C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden)
endfunction()

set(dependency_includes configured clp/Clp/src coinutils/CoinUtils/src cadical/src zlib
                        zlib/contrib/minizip json-c utf8proc expat/expat/lib)
list(TRANSFORM dependency_includes PREPEND ${unpacked}/)
list(APPEND dependency_includes ${libcsv_folder})
# Their headers must read the same in boucle's own files.
add_compile_definitions(HAVE_CFLOAT HAVE_CMATH HAVE_CSTDINT UTF8PROC_STATIC XML_STATIC)

# What their configure scripts would have written.
foreach(header configall_system.h config.h expat_config.h)
  file(CONFIGURE OUTPUT ${unpacked}/configured/${header} CONTENT "")
endforeach()
file(CONFIGURE OUTPUT ${unpacked}/configured/json_config.h CONTENT "#define JSON_C_HAVE_INTTYPES_H 1")
configure_file(${unpacked}/json-c/json.h.cmakein ${unpacked}/configured/json.h)

bundle(coinutils coinutils/CoinUtils/src *.cpp
  WITHOUT "CoinAlloc|CoinParam|CoinSearchTree|CoinSnapshot|CoinWarmStart[DPV]"
  DEFINE COINUTILS_BUILD COIN_C_FINITE=std::isfinite COIN_C_ISNAN=std::isnan)
bundle(clp clp/Clp/src Clp*.cpp Idi*.cpp
  WITHOUT "Clp_|ClpMain|ClpSolver|ClpCholesky[MPTUW]|ClpGub|ClpDummy|ClpDynamicExample"
  DEFINE CLP_BUILD)
bundle(cadical cadical/src *.cpp WITHOUT "c?cadical|mobical|ipasir|random|signal"
  DEFINE NBUILD QUIET NUNLOCKED)
bundle(zlib zlib *.c contrib/minizip/*.c DEFINE HAVE_UNISTD_H NOUNCRYPT USE_FILE32API)
set(json_has STDC_HEADERS HAVE_FCNTL_H HAVE_INTTYPES_H HAVE_LIMITS_H HAVE_LOCALE_H HAVE_STDARG_H
  HAVE_STDINT_H HAVE_STDLIB_H HAVE_STRINGS_H HAVE_SYS_STAT_H HAVE_SYS_TYPES_H HAVE_UNISTD_H
  HAVE_DECL_INFINITY HAVE_DECL_ISINF HAVE_DECL_ISNAN HAVE_DECL_NAN HAVE_ATOMIC_BUILTINS HAVE_OPEN
  HAVE_SNPRINTF HAVE_STRCASECMP HAVE_STRDUP HAVE_STRNCASECMP HAVE_VASPRINTF HAVE_VSNPRINTF
  _GNU_SOURCE SIZEOF_SIZE_T=__SIZEOF_SIZE_T__ SIZEOF_SSIZE_T=__SIZEOF_SIZE_T__ SIZEOF_INT=4
  SIZEOF_INT64_T=8 SIZEOF_LONG=__SIZEOF_LONG__
  SIZEOF_LONG_LONG=8 $<$<NOT:$<BOOL:${WIN32}>>:HAVE_USELOCALE> $<$<BOOL:${APPLE}>:HAVE_XLOCALE_H>)
bundle(json json-c *.c DEFINE ${json_has})
bundle(utf8proc utf8proc utf8proc.c)
bundle(expat expat/expat/lib xmlparse.c xmlrole.c xmltok.c
  DEFINE XML_CONTEXT_BYTES=1024 $<$<NOT:$<BOOL:${WIN32}>>:XML_DEV_URANDOM>)
bundle(csv ${libcsv_folder} libcsv.c)
include(${CMAKE_CURRENT_LIST_DIR}/licences.cmake)

set(clp_libraries boucle_clp boucle_coinutils)
set(other_libraries boucle_cadical boucle_zlib boucle_json boucle_utf8proc boucle_expat boucle_csv m)
