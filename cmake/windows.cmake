# What a build for Windows does differently, and the target windows_zip.

# MinGW's runtimes are linked in, so that only the DLLs of Windows are needed. The stack is as large
# as on Linux.
foreach(target boucle_shared boucle boucle-verify)
  target_link_options(${target} PRIVATE -static -s LINKER:--gc-sections,--stack,8388608,--no-insert-timestamp)
endforeach()
# MinGW checks boucle's own printf-like functions by Microsoft's formats, though they use C's.
# Its isnan and the like convert to float in a branch that is never taken.
foreach(target boucle_objects boucle_program_objects)
  target_compile_options(${target} PRIVATE -Wno-format -Wno-float-conversion)
endforeach()
target_compile_definitions(boucle_objects PRIVATE _FILE_OFFSET_BITS=64)

set_target_properties(boucle-verify PROPERTIES SOURCES "verify/launcher.c;src/platform/windows.c")
target_include_directories(boucle-verify PRIVATE src)

if(BOUCLE_BUNDLED)
  # MinGW takes longer to read these headers than to compile most of the files that include them.
  target_precompile_headers(boucle_cadical PRIVATE ${unpacked}/cadical/src/internal.hpp)
  foreach(target boucle_clp boucle_coinutils)
    target_precompile_headers(${target} PRIVATE <algorithm> <cmath> <iostream> <map> <string> <vector>)
  endforeach()

  foreach(package mingw-w64-common gcc-mingw-w64-base)
    configure_file(/usr/share/doc/${package}/copyright ${licences}/${package}.txt COPYONLY)
  endforeach()

  configure_file(cmake/windows.txt.in README.txt @ONLY NEWLINE_STYLE CRLF)
  file(GLOB examples examples/*.csv examples/*.in)
  set(zipped boucle-${PROJECT_VERSION}-windows)
  set(staged ${PROJECT_BINARY_DIR}/${zipped})
  add_custom_target(windows_zip
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${staged}
    COMMAND ${CMAKE_COMMAND} -E copy_directory ${licences} ${staged}/licences
    COMMAND ${CMAKE_COMMAND} -E make_directory ${staged}/examples
    COMMAND ${CMAKE_COMMAND} -E copy ${examples} ${staged}/examples
    COMMAND ${CMAKE_COMMAND} -E copy ${PROJECT_BINARY_DIR}/README.txt ${staged}
    COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:boucle> $<TARGET_FILE:boucle-verify> ${staged}
    COMMAND ${CMAKE_COMMAND} -E tar cf ${zipped}.zip --format=zip ${zipped}
    DEPENDS boucle boucle_shared VERBATIM)
endif()
