# Each tests/test_NAME.c is one cmocka program.

file(GLOB support_sources CONFIGURE_DEPENDS tests/support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC tests)
target_compile_definitions(test_support PUBLIC SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                               BUILD_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(test_support PUBLIC boucle_internal ${clp_libraries} ${other_libraries} cmocka)

file(GLOB test_sources CONFIGURE_DEPENDS tests/test_*.c)
if(CMAKE_C_FLAGS MATCHES sanitize)
  list(FILTER test_sources EXCLUDE REGEX "test_exceptions") # it replaces operator new, as they do
endif()
foreach(source ${test_sources})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name})
endforeach()

# These tests stand between the library and some of what it calls.
target_link_options(test_never_wrong PRIVATE
                    LINKER:--wrap=lp_solve,--wrap=lp_multipliers,--wrap=lp_objective
                    LINKER:--wrap=lp_new,--wrap=lp_add_columns,--wrap=lp_delete_columns
                    LINKER:--wrap=lp_values,--wrap=lp_basis_row
                    LINKER:--wrap=improver_run,--wrap=build_switch_tour)
target_link_options(test_audit PRIVATE LINKER:--wrap=sink_add_if,--wrap=most_cost,--wrap=run_offer)
target_link_options(test_false_proofs PRIVATE LINKER:--wrap=sink_add_if,--wrap=most_cost)
target_link_options(test_no_memory PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc
                    LINKER:--wrap=thread_start)
target_link_options(test_best PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc)
target_link_options(test_threads PRIVATE LINKER:--wrap=thread_start,--wrap=separate)
target_link_options(test_points PRIVATE LINKER:--wrap=malloc,--wrap=calloc)
target_link_options(test_parts PRIVATE LINKER:--wrap=separate,--wrap=add_gomory_cuts
                    LINKER:--wrap=improver_run,--wrap=build_switch_tour,--wrap=sweeper_run
                    LINKER:--wrap=assignment_search,--wrap=switch_search,--wrap=fsync)

# A fuzz target replays its corpus as a test. With BOUCLE_FUZZ it is libFuzzer's to run.
foreach(name read solve verify)
  add_executable(fuzz_${name} tests/fuzz/fuzz_${name}.c)
  target_link_libraries(fuzz_${name} PRIVATE test_support)
  if(BOUCLE_FUZZ)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    target_sources(fuzz_${name} PRIVATE tests/fuzz/replay.c)
  endif()
  file(GLOB corpus CONFIGURE_DEPENDS tests/fuzz/corpus/${name}/*)
  add_test(NAME fuzz_${name} COMMAND fuzz_${name} ${corpus})
endforeach()

add_executable(judge judge/judge.c)

add_executable(slowest bench/slowest.c)
target_link_libraries(slowest PRIVATE test_support)

add_test(NAME test_exports COMMAND sh ${PROJECT_SOURCE_DIR}/tests/test_exports.sh
         ${PROJECT_SOURCE_DIR}/include/boucle.h $<TARGET_FILE:boucle_shared> $<TARGET_FILE:boucle_static>)

add_executable(example_solve examples/solve.c)
target_link_libraries(example_solve PRIVATE boucle::boucle)

# Each tests/test_NAME.py is one run of pytest. The system's Python comes first, since the system's
# packages belong to it.
find_program(BOUCLE_PYTHON python3 HINTS /usr/bin REQUIRED)
file(GLOB test_scripts CONFIGURE_DEPENDS tests/test_*.py)
if(CMAKE_C_FLAGS MATCHES sanitize)
  # These load the library into programs that were built without the sanitizers' runtime.
  list(FILTER test_scripts EXCLUDE REGEX "test_(python.*|lengths|docs)\\.py$")
endif()
foreach(script ${test_scripts})
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME ${name}.py COMMAND ${BOUCLE_PYTHON} -B -m pytest -q ${script})
  set_tests_properties(${name}.py PROPERTIES ENVIRONMENT
                       "BOUCLE_BUILD=${PROJECT_BINARY_DIR};BOUCLE_LIBRARY=$<TARGET_FILE:boucle_shared>")
endforeach()
