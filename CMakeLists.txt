cmake_minimum_required(VERSION 3.21)

file(STRINGS include/boucle.h version REGEX "^#define BOUCLE_VERSION ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(boucle VERSION ${version} LANGUAGES C CXX
        DESCRIPTION "An exact solver for the asymmetric travelling salesman problem (ATSP)")

option(BOUCLE_PROGRAM "Build the program" ${PROJECT_IS_TOP_LEVEL})
option(BOUCLE_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(BOUCLE_INSTALL "Make rules to install and package" ${PROJECT_IS_TOP_LEVEL})
option(BOUCLE_QUICK_START "Link CLP into the uninstalled program, so that it starts sooner" OFF)
option(BOUCLE_BUNDLED "Compile the dependencies from their sources, and link them in" OFF)
option(BOUCLE_FUZZ "Link the fuzz targets to libFuzzer" OFF)
option(BOUCLE_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release or RelWithDebInfo" FORCE)
endif()
# A project that fetches boucle and names no build type should still get a fast solver.
add_compile_options("$<$<CONFIG:>:-O2;-DNDEBUG>")
set(CMAKE_C_STANDARD 17)
set(CMAKE_C_EXTENSIONS ON) # for POSIX, whatever a parent project chose for itself
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion)
if(BOUCLE_WERROR)
  add_compile_options(-Werror)
endif()
# Without fused multiply-adds, a distance rounds the same way on every processor.
add_compile_options(-ffp-contract=off -fno-math-errno)

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/libraries.cmake)
if(BOUCLE_PROGRAM)
  include(cmake/program.cmake)
endif()
if(BOUCLE_INSTALL)
  include(cmake/install.cmake)
endif()
if(BOUCLE_TESTS)
  enable_testing()
  include(cmake/tests.cmake)
endif()
