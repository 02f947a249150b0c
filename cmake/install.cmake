# What is installed, and the Debian package of it. All paths are relative, so that the tree can move.

install(TARGETS boucle_shared boucle_static EXPORT boucle)
install(FILES include/boucle.h TYPE INCLUDE)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
# CaDiCaL's archive is linked in, and its licence asks that its notice go along.
find_file(BOUCLE_CADICAL_NOTICE copyright PATHS ${BOUCLE_CADICAL_INCLUDE_DIR}/../share/doc/libcadical-dev
          NO_DEFAULT_PATH)
if(BOUCLE_CADICAL_NOTICE)
  file(REAL_PATH ${BOUCLE_CADICAL_NOTICE} cadical_notice)
  install(FILES ${cadical_notice} DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright.cadical)
endif()
install(DIRECTORY docs examples TYPE DOC PATTERN boucle.1 EXCLUDE)
install(FILES README.md TYPE DOC)
if(BOUCLE_PROGRAM)
  install(TARGETS ${installed_program} boucle-verify)
  install(FILES docs/boucle.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

# find_package(boucle)
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/boucle)
install(EXPORT boucle NAMESPACE boucle:: FILE boucle-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(boucle-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/boucle-config-version.cmake DESTINATION ${package_folder})

# pkg-config boucle
set(pc_folder ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
file(RELATIVE_PATH pc_to_prefix ${pc_folder} ${CMAKE_INSTALL_PREFIX})
file(RELATIVE_PATH pc_to_includes ${pc_folder} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
# Flags and not Requires.private, for which even --cflags would need the development packages.
set(pc_private_libraries ${BOUCLE_clp_STATIC_LDFLAGS})
list(FILTER pc_private_libraries EXCLUDE REGEX ClpSolver)
if(-llapack IN_LIST pc_private_libraries)
  # LAPACK's archive needs Fortran's runtime, which CLP's own flags leave out.
  find_library(BOUCLE_GFORTRAN libgfortran.a HINTS ${CMAKE_C_IMPLICIT_LINK_DIRECTORIES})
  find_library(BOUCLE_QUADMATH libquadmath.a HINTS ${CMAKE_C_IMPLICIT_LINK_DIRECTORIES})
  foreach(archive ${BOUCLE_GFORTRAN} ${BOUCLE_QUADMATH})
    if(archive)
      list(APPEND pc_private_libraries ${archive})
    endif()
  endforeach()
endif()
list(APPEND pc_private_libraries ${other_libraries} ${cxx_runtime} m)
list(TRANSFORM pc_private_libraries REPLACE "^(/.*)/lib([^/]*)\\.[a-z]+$" "-L\\1 -l\\2")
list(TRANSFORM pc_private_libraries PREPEND -l REGEX "^[^/-]")
list(JOIN pc_private_libraries " " pc_private_libraries)
foreach(folder ${CMAKE_C_IMPLICIT_LINK_DIRECTORIES})
  string(REPLACE "-L${folder} " "" pc_private_libraries "${pc_private_libraries}")
endforeach()
configure_file(cmake/boucle.pc.in boucle.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/boucle.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# make package
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The boucle authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "The program boucle, and its C library with the header.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
# Only linking with the static library needs these.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "coinor-libclp-dev, libcadical-dev, libcsv-dev, libexpat1-dev, libminizip-dev, libjson-c-dev, libutf8proc-dev, zlib1g-dev")
include(CPack)
