# Starting emcc takes longer than compiling most of these files. So it is asked once for its call of
# Clang, which then compiles them all.

function(compile_directly language)
  set(probe ${CMAKE_CURRENT_BINARY_DIR}/probe.${language})
  string(TOLOWER ${language} extension)
  file(TOUCH ${probe}.${extension})
  execute_process(COMMAND ${CMAKE_${language}_COMPILER} ${ARGN} -v -c ${probe}.${extension}
                          -o ${probe}.o ERROR_VARIABLE told OUTPUT_QUIET)
  if(told MATCHES "(\"[^\n]*clang[^\n]* -target [^\n]*) -v -c ")
    string(REPLACE "<CMAKE_${language}_COMPILER>" "${CMAKE_MATCH_1}" rule
           "${CMAKE_${language}_COMPILE_OBJECT}")
    set(CMAKE_${language}_COMPILE_OBJECT "${rule}" PARENT_SCOPE)
  endif()
  set(CMAKE_${language}_COMPILE_OPTIONS_PIC "" PARENT_SCOPE) # it would only slow the module down
endfunction()

compile_directly(C)
compile_directly(CXX -fwasm-exceptions)
