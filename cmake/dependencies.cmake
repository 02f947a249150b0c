# The libraries that boucle uses: sets dependency_includes, clp_libraries and other_libraries.

if(BOUCLE_BUNDLED)
  include(${CMAKE_CURRENT_LIST_DIR}/bundled.cmake)
else()
  include(${CMAKE_CURRENT_LIST_DIR}/system.cmake)
endif()
find_package(Threads REQUIRED)
list(APPEND other_libraries ${CMAKE_THREAD_LIBS_INIT})
if(NOT WIN32)
  find_package(Iconv REQUIRED)
  list(APPEND dependency_includes ${Iconv_INCLUDE_DIRS})
  if(NOT Iconv_IS_BUILT_IN)
    list(APPEND other_libraries ${Iconv_LIBRARIES})
  endif()
endif()

# Once installed, boucle must still load the libraries whose headers it was built with. This records
# only folders that the system does not search.
if(NOT DEFINED CMAKE_INSTALL_RPATH_USE_LINK_PATH)
  set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
endif()

# What a C compiler must be told to link, for the sake of the C++ in and around CLP and CaDiCaL.
set(cxx_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER cxx_runtime INCLUDE REGEX "c\\+\\+")
