# Each tests/test_NAME.c is one cmocka program.

file(GLOB support_sources CONFIGURE_DEPENDS tests/support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC tests)
target_compile_definitions(test_support PUBLIC SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                               BUILD_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(test_support PUBLIC boucle_internal ${clp_libraries} ${other_libraries} cmocka)

file(GLOB test_sources CONFIGURE_DEPENDS tests/test_*.c)
foreach(source ${test_sources})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name})
endforeach()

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
  list(FILTER test_scripts EXCLUDE REGEX "test_(python|docs)\\.py$")
endif()
foreach(script ${test_scripts})
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME ${name}.py COMMAND ${BOUCLE_PYTHON} -B -m pytest -q ${script})
  set_tests_properties(${name}.py PROPERTIES ENVIRONMENT
                       "BOUCLE_BUILD=${PROJECT_BINARY_DIR};BOUCLE_LIBRARY=$<TARGET_FILE:boucle_shared>")
endforeach()
