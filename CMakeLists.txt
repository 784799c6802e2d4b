# Builds a C library, with a header and a pkg-config file, for each grammar in tree-sitter.json.
cmake_minimum_required(VERSION 3.19)

file(READ tree-sitter.json manifest)
string(JSON version GET "${manifest}" metadata version)
project(tree-sitter-humanconf VERSION "${version}" LANGUAGES C)

option(BUILD_SHARED_LIBS "Build shared libraries, not static ones" ON)
include(GNUInstallDirs)
if(MSVC)
  add_compile_options(/utf-8)
endif()

string(JSON count LENGTH "${manifest}" grammars)
math(EXPR last "${count} - 1")
foreach(index RANGE ${last})
  string(JSON name GET "${manifest}" grammars ${index} name)
  set(library tree-sitter-${name})

  add_library(${library} grammars/${name}/src/parser.c grammars/${name}/src/scanner.c)
  target_include_directories(${library}
    PRIVATE grammars/${name}/src
    INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/bindings/c>)
  # The soname is tree-sitter's ABI version and then this project's major one.
  set_target_properties(${library} PROPERTIES
    C_STANDARD 11
    POSITION_INDEPENDENT_CODE ON
    SOVERSION 15.${PROJECT_VERSION_MAJOR})
  configure_file(bindings/c/tree-sitter.pc.in ${library}.pc @ONLY)

  install(TARGETS ${library})
  install(FILES bindings/c/tree_sitter/${library}.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/tree_sitter)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${library}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
  install(DIRECTORY grammars/${name}/queries/ DESTINATION ${CMAKE_INSTALL_DATADIR}/tree-sitter/queries/${name})
endforeach()
