# A stranger's C project. It fetches boucle from BOUCLE_URL if that is given, or else finds it.
cmake_minimum_required(VERSION 3.21)
project(stranger C)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_EXTENSIONS OFF)

if(BOUCLE_URL)
  include(FetchContent)
  FetchContent_Declare(boucle GIT_REPOSITORY ${BOUCLE_URL} GIT_TAG main)
  FetchContent_MakeAvailable(boucle)
else()
  find_package(boucle 0.1 REQUIRED)
endif()

add_executable(solve_shared ../../examples/solve.c)
target_link_libraries(solve_shared PRIVATE boucle::boucle)
add_executable(solve_static ../../examples/solve.c)
target_link_libraries(solve_static PRIVATE boucle::static)
