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
