# The program. The target that is installed is named in installed_program.

file(GLOB program_sources CONFIGURE_DEPENDS cli/*.c)
add_library(boucle_program_objects OBJECT ${program_sources})
target_include_directories(boucle_program_objects PRIVATE include src) # for platform/platform.h

function(add_program name)
  # The library's objects, since its archive hides those of the platform.
  add_executable(${name} $<TARGET_OBJECTS:boucle_program_objects> $<TARGET_OBJECTS:boucle_objects>)
  target_link_libraries(${name} PRIVATE ${ARGN} ${other_libraries})
  if(NOT APPLE)
    target_link_options(${name} PRIVATE LINKER:--as-needed)
  endif()
endfunction()

# Loading CLP, LAPACK and their runtimes takes about 3 ms, far longer than most small networks.
# The archives must be those of the CLP whose headers are used. libquadmath is under the LGPL, so it
# stays shared.
set(clp_archives ${BOUCLE_clp_LIBDIR}/libClp.a ${BOUCLE_coinutils_LIBDIR}/libCoinUtils.a)
set(static_clp -static-libstdc++ -static-libgcc ${clp_archives} -Wl,--gc-sections,-Bstatic
               -lbz2 -llapack -lblas -lgfortran -Wl,-Bdynamic -lquadmath)
# Each of the small libraries takes another 0.1 ms.
foreach(module minizip zlib expat json-c libutf8proc)
  set(archive ${BOUCLE_${module}_LIBDIR}/lib${BOUCLE_${module}_LIBRARIES}.a)
  if(EXISTS "${archive}")
    list(APPEND static_clp ${archive})
  endif()
endforeach()
if(BOUCLE_QUICK_START AND NOT BOUCLE_BUNDLED)
  include(CheckSourceCompiles)
  include(CMakePushCheckState)
  cmake_push_check_state(RESET)
  set(CMAKE_REQUIRED_INCLUDES ${dependency_includes})
  set(CMAKE_REQUIRED_LIBRARIES ${static_clp} ${other_libraries})
  check_source_compiles(CXX "#include <ClpSimplex.hpp>\nint main() { return ClpSimplex().dual(); }"
                        BOUCLE_HAS_STATIC_CLP)
  cmake_pop_check_state()
endif()

if(BOUCLE_QUICK_START AND BOUCLE_HAS_STATIC_CLP)
  add_program(boucle ${static_clp})
  # An installed program shares the system's libraries, and so gets their updates.
  add_program(boucle_installed ${clp_libraries})
  set_target_properties(boucle_installed PROPERTIES OUTPUT_NAME boucle
                                                    RUNTIME_OUTPUT_DIRECTORY installed)
  set(installed_program boucle_installed)
else()
  add_program(boucle ${clp_libraries})
  set(installed_program boucle)
endif()

# The checker of proofs, which needs nothing else.
add_executable(boucle-verify verify/verify.c)
target_compile_options(boucle-verify PRIVATE -O3)
add_dependencies(boucle boucle-verify)
