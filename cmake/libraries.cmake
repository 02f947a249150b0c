# The sources are compiled once, into three libraries:
#   boucle_internal   every symbol, for the tests
#   boucle::boucle    shared, exporting only boucle_*
#   boucle::static    static, likewise

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c src/*.cpp)
if(WIN32)
  list(FILTER library_sources EXCLUDE REGEX "/platform/posix\\.c$")
else()
  list(FILTER library_sources EXCLUDE REGEX "/platform/windows\\.c$")
endif()
add_library(boucle_objects OBJECT ${library_sources})
target_include_directories(boucle_objects PRIVATE include src)
target_include_directories(boucle_objects SYSTEM PRIVATE ${dependency_includes})
target_compile_options(boucle_objects PRIVATE -fvisibility=hidden
                       $<$<COMPILE_LANG_AND_ID:C,GNU>:-fno-semantic-interposition>
                       $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-fno-gnu-unique>)
set_target_properties(boucle_objects PROPERTIES POSITION_INDEPENDENT_CODE ON)

add_library(boucle_internal STATIC EXCLUDE_FROM_ALL $<TARGET_OBJECTS:boucle_objects>)
target_include_directories(boucle_internal INTERFACE include src)
target_include_directories(boucle_internal SYSTEM INTERFACE ${dependency_includes})

add_library(boucle_shared SHARED $<TARGET_OBJECTS:boucle_objects>)
target_link_libraries(boucle_shared PRIVATE ${clp_libraries} ${other_libraries})
set_target_properties(boucle_shared PROPERTIES EXPORT_NAME boucle VERSION ${PROJECT_VERSION}
                                               SOVERSION ${PROJECT_VERSION_MAJOR})

# An archive ignores visibility. So the objects are joined into one, in which the other symbols
# can be made local; Apple's linker does that by itself.
set(joined ${PROJECT_BINARY_DIR}/libboucle.o)
if(NOT APPLE)
  set(hide_symbols --force-group-allocation
      COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=boucle_* ${joined})
  target_link_options(boucle_shared PRIVATE LINKER:--as-needed
                      LINKER:--version-script=${CMAKE_CURRENT_LIST_DIR}/exports.map)
endif()
add_custom_command(OUTPUT ${joined}
  COMMAND ${CMAKE_LINKER} -r -o ${joined} $<TARGET_OBJECTS:boucle_objects> ${hide_symbols}
  DEPENDS boucle_objects $<TARGET_OBJECTS:boucle_objects>
  COMMAND_EXPAND_LISTS VERBATIM)
add_library(boucle_static STATIC ${joined})
target_link_libraries(boucle_static INTERFACE ${clp_libraries} ${other_libraries} ${cxx_runtime})
set_target_properties(boucle_static PROPERTIES EXPORT_NAME static LINKER_LANGUAGE C)

foreach(library boucle_shared boucle_static)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME boucle)
  target_include_directories(${library} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()
add_library(boucle::boucle ALIAS boucle_shared)
add_library(boucle::static ALIAS boucle_static)
