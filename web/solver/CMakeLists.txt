# The solver as WebAssembly, for Emscripten: `make web` builds it.
cmake_minimum_required(VERSION 3.21)
project(boucle_web LANGUAGES C CXX)

set(BOUCLE_BUNDLED ON CACHE BOOL "")
add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-fwasm-exceptions>)
include(direct.cmake)
add_subdirectory(../.. boucle EXCLUDE_FROM_ALL)

# CaDiCaL compiles several times as fast in one piece. Two of its files repeat a name.
set_target_properties(boucle_cadical PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
get_target_property(apart boucle_cadical SOURCES)
list(FILTER apart INCLUDE REGEX "/(internal|probe)\\.cpp$")
set_source_files_properties(${apart} TARGET_DIRECTORY boucle_cadical
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(solver steps.c report.c watch.c)
target_compile_options(solver PRIVATE -O2 -Wall -Wextra)
target_link_libraries(solver PRIVATE boucle_internal boucle_clp boucle_coinutils boucle_cadical
                      boucle_zlib boucle_json boucle_utf8proc boucle_expat boucle_csv)
set_target_properties(solver PROPERTIES LINKER_LANGUAGE CXX SUFFIX .cjs)
# The stack is as large as a program's. Addresses stay below 2^31, which JavaScript takes as signed.
target_link_options(solver PRIVATE -O1 -fwasm-exceptions --no-entry
  -sMODULARIZE -sENVIRONMENT=worker -sDYNAMIC_EXECUTION=0 -sALLOW_TABLE_GROWTH
  -sTOTAL_STACK=8MB -sINITIAL_MEMORY=32MB -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2047MB
  -sEXPORTED_RUNTIME_METHODS=addFunction,allocateUTF8,FS -sEXPORTED_FUNCTIONS=_malloc
  -Wl,--strip-all,--wrap=read_with_advice,--wrap=choose_sheet
  -Wl,--wrap=pose_question,--wrap=budget_report,--wrap=merger_expand)

# The notices of the runtime. Debian keeps Emscripten's and LLVM's with its packages' documents.
function(add_notice name)
  foreach(file ${ARGN})
    if(EXISTS ${file})
      configure_file(${file} runtime-licences/${name}.txt COPYONLY)
      return()
    endif()
  endforeach()
  message(FATAL_ERROR "The licence of ${name} is in none of these: ${ARGN}")
endfunction()
set(runtime ${EMSCRIPTEN_ROOT_PATH}/system/lib)
string(REGEX MATCH "^[0-9]+" llvm ${CMAKE_C_COMPILER_VERSION})
add_notice(emscripten ${EMSCRIPTEN_ROOT_PATH}/LICENSE /usr/share/doc/emscripten/copyright)
add_notice(musl ${runtime}/libc/musl/COPYRIGHT)
add_notice(llvm ${runtime}/libcxx/LICENSE.TXT /usr/share/doc/llvm-${llvm}/copyright)
